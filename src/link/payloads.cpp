// Vulkan's "Ray Tracing Pipeline Interface", and the task payload of GL_EXT_mesh_shader and
// GL_NV_mesh_shader.
#include "link/payloads.hpp"

#include <algorithm>
#include <tuple>

namespace glslinspect::link {
namespace {

struct DeclaredPayload {
    const Shader* shader = nullptr;
    const Payload* payload = nullptr;
};

bool is_received(const DeclaredPayload& declared) {
    switch (declared.payload->kind) {
    case PayloadKind::IncomingRay:
    case PayloadKind::IncomingCallableData: return true;
    case PayloadKind::HitAttribute: return declared.shader->stage != Stage::Intersection;
    case PayloadKind::Task: return declared.shader->stage == Stage::Mesh;
    default: return false;
    }
}

/// The NV form of a task payload, which is the only one that cannot be mixed with its EXT form.
bool is_task_block(const Payload& payload) {
    return payload.variable.qualifiers.has("task");
}

/// The kind under which a shader receives what another sends.
PayloadKind received_as(PayloadKind sent) {
    switch (sent) {
    case PayloadKind::Ray: return PayloadKind::IncomingRay;
    case PayloadKind::CallableData: return PayloadKind::IncomingCallableData;
    case PayloadKind::HitObjectAttribute: return PayloadKind::HitAttribute;
    default: return sent;
    }
}

/// Names take no part in matching, so a member that is only renamed gets the name that it has in `model`. A
/// name that has moved to another position is kept, since it shows that the members are out of order.
void adopt_names(Type& type, const Type& model) {
    const auto has = [](const Type& owner, const std::string& name) {
        return std::ranges::find(owner.members, name, &Variable::name) != owner.members.end();
    };
    if (type.kind == TypeKind::Reference && model.kind == TypeKind::Reference) {
        type.name = model.name;
    }
    for (std::size_t i = 0; i < std::min(type.members.size(), model.members.size()); ++i) {
        if (!has(model, type.members[i].name) && !has(type, model.members[i].name)) {
            type.members[i].name = model.members[i].name;
        }
        adopt_names(type.members[i].type, model.members[i].type);
    }
}

std::optional<Difference> compare_ignoring_names(const Variable& received, Variable sent) {
    adopt_names(sent.type, received.type);
    return compare_types(received, sent, StructNames::MayDiffer);
}

/// The only member of a struct or a block, and so on inwards.
const Variable& unwrapped(const Variable& variable) {
    return variable.type.members.size() == 1 && variable.type.array.empty()
               ? unwrapped(variable.type.members.front())
               : variable;
}

/// A struct around the same value is another type, but it moves nothing.
std::optional<Difference> compare_payload_types(const Variable& received, const Variable& sent) {
    std::optional<Difference> difference = compare_ignoring_names(received, sent);
    if (difference && !compare_ignoring_names(unwrapped(received), unwrapped(sent))) {
        difference->severity = Severity::Warning;
    }
    return difference;
}

/// How many floats the type has, or nothing if it has anything else.
std::optional<std::uint64_t> float_count(const Type& type) {
    if (!type.is_struct() && (type.kind != TypeKind::Numeric || type.scalar != Scalar::Float)) {
        return std::nullopt;
    }
    std::uint64_t count = type.is_struct() ? 0 : type.rows * type.columns;
    for (const Variable& member : type.members) {
        const std::optional<std::uint64_t> inner = float_count(member.type);
        if (!inner) {
            return std::nullopt;
        }
        count += *inner;
    }
    for (const Dimension& dimension : type.array) {
        count *= dimension.length;
    }
    return count;
}

bool share_name(const Type& a, const Type& b) {
    return a.is_struct() && b.is_struct() && a.name == b.name;
}

class PayloadMatcher {
public:
    PayloadMatcher(const Stages& stages, Grouping grouping) : stages_(stages), grouping_(grouping) {}

    [[nodiscard]] std::optional<Mismatch> match(const DeclaredPayload& received) const {
        const PayloadKind kind = received.payload->kind;
        const Variable& variable = received.payload->variable;
        if (kind == PayloadKind::HitAttribute &&
            (variable.used == false || float_count(variable.type) == 2)) {
            return std::nullopt;
        }
        // The sender that was most likely meant makes the clearest message.
        std::optional<Mismatch> closest;
        std::tuple<bool, bool, bool> best;
        for (const DeclaredPayload& sent : senders_for(received)) {
            const Variable& other = sent.payload->variable;
            std::optional<Difference> difference = compare_payload_types(variable, other);
            if (!difference) {
                return std::nullopt;
            }
            const std::tuple likeness(difference->severity != Severity::Error,
                                      share_name(variable.type, other.type),
                                      variable.qualifiers.location == other.qualifiers.location);
            if (!closest || likeness > best) {
                best = likeness;
                closest = mismatch_of(std::move(*difference), "", *sent.shader);
                if (kind != PayloadKind::Task) {
                    closest->other = sent.shader->path; // a stage can have several shaders
                }
            }
        }
        const bool is_complete = has_all_senders(kind);
        if (!closest && is_complete) {
            closest = without_sender(*received.payload);
        }
        if (!closest) {
            return std::nullopt;
        }
        closest->name = received.payload->name();
        closest->payload = kind;
        closest->block = received.payload->is_block ? received.payload->name() : "";
        closest->block_at = variable.at;
        closest->may_be_incomplete = !is_complete;
        if (!is_complete || variable.used == false) {
            // Two structs of one name are copies that have drifted apart, whatever else is in the pipeline.
            closest->severity = is_complete || std::get<1>(best) ? Severity::Warning : Severity::Note;
        }
        return closest;
    }

    /// Every trace passes a payload, and the miss shader that it reaches must declare it.
    [[nodiscard]] std::optional<Mismatch> match_miss(const Shader& miss) const {
        const Shader* const caller = find_stage(Stage::RayGeneration);
        if (miss.stage != Stage::Miss || miss.status != Status::Ok ||
            !has_all_senders(PayloadKind::IncomingRay) || caller == nullptr ||
            std::ranges::count(miss.payloads, PayloadKind::IncomingRay, &Payload::kind) > 0) {
            return std::nullopt;
        }
        const auto sent = std::ranges::find(caller->payloads, PayloadKind::Ray, &Payload::kind);
        if (sent == caller->payloads.end()) {
            return std::nullopt;
        }
        Mismatch mismatch = mismatch_of({diff::NoPayload{}, miss.behaviour.main.value_or(Location{miss.path}),
                                         sent->variable.at, "", Severity::Warning},
                                        sent->name(), *caller);
        mismatch.payload = PayloadKind::IncomingRay;
        return mismatch;
    }

private:
    [[nodiscard]] const Shader* find_stage(Stage stage) const {
        const auto found = std::ranges::find(stages_, stage, &Shader::stage);
        return found == stages_.end() ? nullptr : *found;
    }

    /// A shader that calls itself must first be called by another, so its own payloads do not count.
    [[nodiscard]] std::vector<DeclaredPayload> senders_for(const DeclaredPayload& received) const {
        std::vector<DeclaredPayload> senders;
        for (const Shader* const shader : stages_) {
            for (const Payload& payload : shader->payloads) {
                if (shader != received.shader && !is_received({shader, &payload}) &&
                    received_as(payload.kind) == received.payload->kind &&
                    is_task_block(payload) == is_task_block(*received.payload)) {
                    senders.push_back({shader, &payload});
                }
            }
        }
        return senders;
    }

    /// File names do not show all the shaders of a ray tracing pipeline, and a list may be only one hit
    /// group.
    [[nodiscard]] bool has_all_senders(PayloadKind kind) const {
        if (kind == PayloadKind::Task) {
            return find_stage(Stage::Task) != nullptr;
        }
        return grouping_ == Grouping::Listed &&
               (find_stage(Stage::RayGeneration) != nullptr ||
                (kind == PayloadKind::HitAttribute && find_stage(Stage::Intersection) != nullptr));
    }

    [[nodiscard]] std::optional<Mismatch> without_sender(const Payload& payload) const {
        const Variable& variable = payload.variable;
        if (payload.kind == PayloadKind::HitAttribute) {
            // Many shaders declare the coordinates as a vec3, and read only two components.
            return Mismatch{{diff::NotBarycentrics{variable.type},
                             variable.at,
                             {},
                             "",
                             float_count(variable.type) == 3 && find_stage(Stage::Intersection) == nullptr
                                 ? Severity::Warning
                                 : Severity::Error}};
        }
        if (payload.kind != PayloadKind::Task) {
            // Nothing can call the shader, which is useless but valid.
            return Mismatch{{diff::NoSender{}, variable.at, {}, "", Severity::Warning}, "", "any caller"};
        }
        const Shader& task = *find_stage(Stage::Task);
        if (variable.used == false || task.status != Status::Ok) {
            return std::nullopt;
        }
        return mismatch_of({diff::NoSender{}, variable.at, task.behaviour.main.value_or(Location{task.path})},
                           "", task);
    }

    const Stages& stages_;
    Grouping grouping_;
};

} // namespace

Mismatches compare_payloads(const Stages& stages, Grouping grouping) {
    const PayloadMatcher matcher(stages, grouping);
    Mismatches mismatches;
    for (const Shader* const shader : stages) {
        if (std::optional<Mismatch> mismatch = matcher.match_miss(*shader)) {
            mismatches.push_back(std::move(*mismatch));
        }
        for (const Payload& payload : shader->payloads) {
            if (std::optional<Mismatch> mismatch =
                    is_received({shader, &payload}) ? matcher.match({shader, &payload}) : std::nullopt) {
                mismatches.push_back(std::move(*mismatch));
            }
        }
    }
    return mismatches;
}

} // namespace glslinspect::link
