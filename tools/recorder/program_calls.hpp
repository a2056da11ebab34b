// The handlers of the calls that make programs and look names up in them.
#pragma once

#include "invocation.hpp"

namespace glslinspect::recorder {

Word compile_shader(const Invocation& call);
Word specialize_shader(const Invocation& call);
Word link_program(const Invocation& call);
Word create_shader_program(const Invocation& call);
Word get_program_binary(const Invocation& call);
Word load_program_binary(const Invocation& call);
Word list_uniforms(const Invocation& call);
Word get_block_index(const Invocation& call);
Word get_resource(const Invocation& call);
Word get_uniform_location(const Invocation& call);

} // namespace glslinspect::recorder
