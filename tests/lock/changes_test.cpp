#include "link/declarations.hpp"
#include "lock/changes.hpp"
#include "util/text.hpp"
#include "vfs/memory_file_system.hpp"

#include <doctest/doctest.h>

namespace glslinspect::testing {
namespace {

std::vector<lock::Change> lock_changes(std::vector<Variable> before, std::vector<Variable> now) {
    const vfs::MemoryFileSystem files("/project");
    const lock::LockPlace place{"a.lock", files};
    return lock::changes_between(lock::lock_block(uniform_block("B", std::move(before)), place),
                                 lock::lock_block(uniform_block("B", std::move(now)), place));
}

std::string lock_messages(std::vector<Variable> before, std::vector<Variable> now) {
    std::vector<std::string> messages;
    for (const lock::Change& change : lock_changes(std::move(before), std::move(now))) {
        messages.push_back(lock::describe(change, "B"));
    }
    return join(messages, "\n");
}

} // namespace

TEST_CASE("an edit is one change, which lists everything that it moved") {
    const std::vector<lock::Change> changes =
        lock_changes({vec(4, "a"), vec(4, "b")}, {vec(4, "x"), vec(4, "a"), vec(4, "b")});
    REQUIRE(changes.size() == 1);
    const auto& added = std::get<lock::edit::MembersAdded>(changes[0].edit);
    CHECK(added.paths == std::vector<std::string>{"x"});
    CHECK(added.offset == 0);
    CHECK_FALSE(changes[0].only_adds());
    REQUIRE(changes[0].moves.size() == 2);
    CHECK(changes[0].moves[1].path == "b");
    CHECK(changes[0].moves[1].expected == 16);
    CHECK(changes[0].moves[1].actual == 32);
}

TEST_CASE("a member that fills padding only adds") {
    const std::vector<lock::Change> changes =
        lock_changes({vec(3, "a"), vec(4, "b")}, {vec(3, "a"), vec(1, "x"), vec(4, "b")});
    REQUIRE(changes.size() == 1);
    CHECK(changes[0].only_adds());
}

TEST_CASE("members are matched by name, or else by offset and type") {
    const auto after = [](std::vector<Variable> now) {
        return lock_messages({vec(4, "a"), vec(4, "b")}, std::move(now));
    };
    CHECK(after({vec(4, "a"), vec(4, "b")}) == "");
    CHECK(after({vec(4, "a"), vec(4, "c")}) == "B.b was renamed to B.c");
    CHECK(after({vec(4, "a"), vec(2, "c")}) ==
          "B.c was appended at offset 16\nB.b was removed from offset 16");
    CHECK(after({vec(4, "a"), vec(4, "b", {.offset = 32})}) == "B.b moved from offset 16 to 32");
    CHECK(after({vec(1, "a"), vec(1, "b")}) ==
          "B.a changed from vec4 to float, so B.b moved from offset 16 to 4\n"
          "B.b changed from vec4 to float and moved from offset 16 to 4");
}

TEST_CASE("the members of a struct that moved are not reported again") {
    const Variable light = struct_of("s", {vec(4, "x"), vec(4, "y")});
    CHECK(lock_messages({vec(4, "a"), light}, {light}) ==
          "B.a was removed from offset 0, so B.s moved from offset 16 to 0");
}

} // namespace glslinspect::testing
