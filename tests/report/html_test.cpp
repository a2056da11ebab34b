#include "support/report.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

/// What `script` puts into `facts`. The page's own script has run by the time that it does.
Json facts_in_browser(const Scratch& scratch, const std::string& page, const std::string& script) {
    scratch.write(
        "page.html",
        page + "<script>const count = query => document.querySelectorAll(query).length;" + script +
            R"js(document.body.textContent = "FACTS" + btoa(JSON.stringify(facts)) + "END";</script>)js");
    return scratch
        .shell("HOME=$PWD chromium --headless --no-sandbox --disable-gpu "
               "--disable-background-networking --host-resolver-rules='MAP * ~NOTFOUND' "
               "--dump-dom \"file://$PWD/page.html#s0\" 2>/dev/null | sed -n "
               "'s/.*FACTS\\([A-Za-z0-9+/=]*\\)END.*/\\1/p' | base64 -d")
        .json();
}

} // namespace

TEST_CASE("in a browser the page shows blocks first, keeps names as text, and filters") {
    const Scratch scratch;
    scratch.write("<img src=x onerror=alert(1)>&amp;.vert",
                  "#version 330\nuniform Odd { float a[4]; }; // </pre><script>alert(2)</script>\nvoid "
                  "main() { gl_Position = vec4(a[1]); }\n");
    for (int i = 0; i < 500; ++i) {
        scratch.write(fmt::format("many/{}.frag", i),
                      fmt::format("#version 450\nlayout(set = 0, binding = {0}) uniform Block{0} {{ vec3 a; "
                                  "}};\nvoid main() {{}}\n",
                                  i));
    }
    const std::string page = scratch.must("glslinspect . --format html --driver llvmpipe");
    CHECK(page.find("http://") == std::string::npos);
    CHECK(page.find("https://") == std::string::npos);

    const Json facts = facts_in_browser(scratch, page, R"js(
const facts = {images: count("img"), scripts: count("script"), shaders: count("details[id^=s]"), first: document.querySelector("h2").textContent,
  name: document.querySelector("#s0 summary").firstChild.textContent, open: count("details[id][open]"), marks: count("#b0 td.warning"),
  cells: count("#b0 .bytes i"), overflows: document.documentElement.scrollWidth > innerWidth};
// A browser ignores CSS that it cannot parse, so check each declaration.
const declarations = document.querySelector("style").textContent.match(/[^{};]+(?=;)/g);
facts.invalid_css = declarations.filter(declaration => !CSS.supports(declaration.trim()));
filter.value = "block499";
filter.dispatchEvent(new Event("input"));
facts.filtered = [count("details[id]:not([hidden])"), count(".sortable .item:not([hidden])")];
)js");
    CHECK(facts == Json{{"images", 0},
                        {"scripts", 2},
                        {"shaders", 501},
                        {"first", "Blocks"},
                        {"name", "<img src=x onerror=alert(1)>&amp;.vert"},
                        {"open", 1},
                        {"marks", 4},
                        {"cells", 8},
                        {"overflows", false},
                        {"invalid_css", Json::array()},
                        {"filtered", {2, 1}}});
}

TEST_CASE("the page has each block once, in a table that sorts, with labels that tell members apart") {
    const Scratch scratch;
    scratch.write("jobs.glsl",
                  "struct Job { uint mesh; uint firstIndex; uint lateDrawVisibility; uint b; uint c; };\n"
                  "layout(set = 1, binding = 0) buffer Jobs { Job pendingDrawJobs[]; };\n");
    const std::string start = "#version 450\n#include \"jobs.glsl\"\n";
    scratch.write("a.comp", start + "layout(binding = 10) uniform Big { mat4 a[2]; };\nvoid main() {}\n");
    scratch.write(
        "b.comp",
        start + "layout(binding = 9) uniform Small { float diffuseLightIntensity; };\nvoid main() {}\n");
    const Json facts =
        facts_in_browser(scratch, scratch.must("glslinspect . --format html --driver none"), R"js(
const texts = query => Array.from(document.querySelectorAll(query), node => node.textContent).join(" ");
const clickOn = title => {
  const button = Array.from(document.querySelectorAll("th button")).find(one => one.textContent === title);
  button.focus();
  document.activeElement.click();
  return texts(".sortable a") + " " + button.parentElement.getAttribute("aria-sort");
};
const facts = {sorted: [clickOn("size"), clickOn("size"), clickOn("binding")], maps: count(".bytes")};
const jobs = document.querySelector("tbody tr:last-child a").hash;
facts.users = texts(jobs + " .users a");
facts.size = texts(jobs + " tr:last-child .strong");
facts.labels = texts(jobs + " .bytes i:nth-of-type(-n+3)");
facts.cut = Array.from(document.querySelectorAll(".bytes i")).filter(cell => cell.scrollWidth > cell.clientWidth).length;
facts.offsets_in_line = new Set(Array.from(document.querySelectorAll(jobs + " .bytes b"), one => one.offsetLeft)).size;
facts.broken_links = Array.from(document.links).filter(link => !document.querySelector(link.hash)).length;
)js");
    CHECK(facts ==
          Json{{"sorted",
                {"Jobs Small Big ascending", "Big Small Jobs descending", "Small Big Jobs ascending"}},
               {"maps", 3},
               {"users", "a.comp b.comp"},
               {"size", "block size 0 + 20n"},
               {"labels", "[0].mesh [0].firstIndex .lateDrawVisibility"},
               {"cut", 0},
               {"offsets_in_line", 1},
               {"broken_links", 0}});
}

} // namespace glslinspect::testing
