// The functions that are watched, each with its handler. None has more than eight parameters, or a float.
#pragma once

// clang-format off
#define GLSLINSPECT_WATCHED_FUNCTIONS(F) \
    F(glXGetProcAddress, get_proc_address) F(glXGetProcAddressARB, get_proc_address) \
    F(eglGetProcAddress, get_proc_address) \
    F(glXCreateContext, create_context<2>) F(glXCreateContextAttribsARB, create_context<2>) \
    F(eglCreateContext, create_context<2>) \
    F(glXCreateNewContext, create_context<3>) F(glXCreateContextWithConfigSGIX, create_context<3>) \
    F(glXDestroyContext, destroy_context) F(eglDestroyContext, destroy_context) \
    F(glXMakeCurrent, make_current<2>) \
    F(glXMakeContextCurrent, make_current<3>) F(glXMakeCurrentReadSGI, make_current<3>) \
    F(eglMakeCurrent, make_current<3>) \
    F(glXSwapBuffers, swap_buffers) F(eglSwapBuffers, swap_buffers) \
    F(eglSwapBuffersWithDamageKHR, swap_buffers) F(eglSwapBuffersWithDamageEXT, swap_buffers) \
    F(glCompileShader, compile_shader) F(glCompileShaderARB, compile_shader) \
    F(glSpecializeShader, specialize_shader) F(glSpecializeShaderARB, specialize_shader) \
    F(glCompileShaderIncludeARB, specialize_shader) \
    F(glLinkProgram, link_program) F(glLinkProgramARB, link_program) \
    F(glCreateShaderProgramv, create_shader_program) F(glCreateShaderProgramvEXT, create_shader_program) \
    F(glGetProgramBinary, get_program_binary) F(glGetProgramBinaryOES, get_program_binary) \
    F(glProgramBinary, load_program_binary) F(glProgramBinaryOES, load_program_binary) \
    F(glGetActiveUniform, list_uniforms) F(glGetActiveUniformARB, list_uniforms) \
    F(glGetActiveUniformName, list_uniforms) F(glGetProgramResourceName, list_uniforms) \
    F(glGetUniformBlockIndex, get_block_index) \
    F(glGetProgramResourceIndex, get_resource) F(glGetProgramResourceLocation, get_resource) \
    F(glGetUniformLocation, get_uniform_location) F(glGetUniformLocationARB, get_uniform_location) \
    F(glBufferData, (allocate<By::Target, false>)) F(glBufferDataARB, (allocate<By::Target, false>)) \
    F(glBufferStorage, (allocate<By::Target, true>)) F(glBufferStorageEXT, (allocate<By::Target, true>)) \
    F(glNamedBufferData, (allocate<By::Name, false>)) F(glNamedBufferDataEXT, (allocate<By::Name, false>)) \
    F(glNamedBufferStorage, (allocate<By::Name, true>)) \
    F(glNamedBufferStorageEXT, (allocate<By::Name, true>)) \
    F(glBufferSubData, write<By::Target>) F(glBufferSubDataARB, write<By::Target>) \
    F(glNamedBufferSubData, write<By::Name>) F(glNamedBufferSubDataEXT, write<By::Name>) \
    F(glClearBufferSubData, (fill_range<By::Target, 0, 2, 3>)) \
    F(glClearNamedBufferSubData, (fill_range<By::Name, 0, 2, 3>)) \
    F(glClearNamedBufferSubDataEXT, (fill_range<By::Name, 0, 2, 3>)) \
    F(glCopyBufferSubData, (fill_range<By::Target, 1, 3, 4>)) \
    F(glCopyBufferSubDataNV, (fill_range<By::Target, 1, 3, 4>)) \
    F(glCopyNamedBufferSubData, (fill_range<By::Name, 1, 3, 4>)) \
    F(glNamedCopyBufferSubDataEXT, (fill_range<By::Name, 1, 3, 4>)) \
    F(glClearBufferData, fill_whole<By::Target>) \
    F(glClearNamedBufferData, fill_whole<By::Name>) F(glClearNamedBufferDataEXT, fill_whole<By::Name>) \
    F(glMapBuffer, fill_whole<By::Target>) F(glMapBufferARB, fill_whole<By::Target>) \
    F(glMapBufferOES, fill_whole<By::Target>) \
    F(glMapNamedBuffer, fill_whole<By::Name>) F(glMapNamedBufferEXT, fill_whole<By::Name>) \
    F(glMapBufferRange, (fill_range<By::Target, 0, 1, 2>)) \
    F(glMapBufferRangeEXT, (fill_range<By::Target, 0, 1, 2>)) \
    F(glMapNamedBufferRange, (fill_range<By::Name, 0, 1, 2>)) \
    F(glMapNamedBufferRangeEXT, (fill_range<By::Name, 0, 1, 2>)) \
    F(glBufferStorageMemEXT, (share<By::Target, 0>)) F(glBufferStorageExternalEXT, (share<By::Target, 0>)) \
    F(glMakeBufferResidentNV, (share<By::Target, 0>)) \
    F(glNamedBufferStorageMemEXT, (share<By::Name, 0>)) \
    F(glNamedBufferStorageExternalEXT, (share<By::Name, 0>)) \
    F(glMakeNamedBufferResidentNV, (share<By::Name, 0>)) \
    F(glGetQueryBufferObjectiv, (share<By::Name, 1>)) F(glGetQueryBufferObjectuiv, (share<By::Name, 1>)) \
    F(glGetQueryBufferObjecti64v, (share<By::Name, 1>)) F(glGetQueryBufferObjectui64v, (share<By::Name, 1>)) \
    F(glTexBuffer, (share<By::Name, 2>)) F(glTexBufferARB, (share<By::Name, 2>)) \
    F(glTexBufferEXT, (share<By::Name, 2>)) F(glTexBufferOES, (share<By::Name, 2>)) \
    F(glTexBufferRange, (share<By::Name, 2>)) F(glTexBufferRangeEXT, (share<By::Name, 2>)) \
    F(glTexBufferRangeOES, (share<By::Name, 2>)) F(glTextureBuffer, (share<By::Name, 2>)) \
    F(glTextureBufferRange, (share<By::Name, 2>)) F(glTransformFeedbackBufferBase, (share<By::Name, 2>)) \
    F(glTransformFeedbackBufferRange, (share<By::Name, 2>)) \
    F(glTextureBufferEXT, (share<By::Name, 3>)) F(glTextureBufferRangeEXT, (share<By::Name, 3>)) \
    F(glDeleteBuffers, delete_buffers) F(glDeleteBuffersARB, delete_buffers) \
    F(glBindBuffer, bind_buffer) F(glBindBufferARB, bind_buffer) \
    F(glBindBufferBase, bind_base) F(glBindBufferBaseEXT, bind_base) F(glBindBufferBaseNV, bind_base) \
    F(glBindBufferRange, bind_range) F(glBindBufferRangeEXT, bind_range) F(glBindBufferRangeNV, bind_range) \
    F(glBindBuffersBase, bind_bases) \
    F(glBindBuffersRange, bind_ranges) \
    F(glVertexAttribPointer, set_format<By::Target>) F(glVertexAttribPointerARB, set_format<By::Target>) \
    F(glVertexAttribIPointer, set_format<By::Target>) F(glVertexAttribIPointerEXT, set_format<By::Target>) \
    F(glVertexAttribFormat, set_format<By::Target>) F(glVertexAttribIFormat, set_format<By::Target>) \
    F(glVertexArrayAttribFormat, set_format<By::Name>) F(glVertexArrayAttribIFormat, set_format<By::Name>) \
    F(glBegin, draw) F(glDrawArrays, draw_counted<2>) F(glDrawArraysEXT, draw_counted<2>) \
    F(glDrawArraysIndirect, draw) \
    F(glDrawArraysInstanced, (draw_counted<2, 3>)) F(glDrawArraysInstancedARB, (draw_counted<2, 3>)) \
    F(glDrawArraysInstancedEXT, (draw_counted<2, 3>)) \
    F(glDrawArraysInstancedNV, (draw_counted<2, 3>)) F(glDrawArraysInstancedANGLE, (draw_counted<2, 3>)) \
    F(glDrawArraysInstancedBaseInstance, (draw_counted<2, 3>)) \
    F(glDrawArraysInstancedBaseInstanceEXT, (draw_counted<2, 3>)) \
    F(glDrawElements, draw_counted<1>) F(glDrawElementsBaseVertex, draw_counted<1>) \
    F(glDrawElementsBaseVertexEXT, draw_counted<1>) \
    F(glDrawElementsBaseVertexOES, draw_counted<1>) F(glDrawElementsIndirect, draw) \
    F(glDrawElementsInstanced, (draw_counted<1, 4>)) \
    F(glDrawElementsInstancedARB, (draw_counted<1, 4>)) F(glDrawElementsInstancedEXT, (draw_counted<1, 4>)) \
    F(glDrawElementsInstancedNV, (draw_counted<1, 4>)) F(glDrawElementsInstancedANGLE, (draw_counted<1, 4>)) \
    F(glDrawElementsInstancedBaseInstance, (draw_counted<1, 4>)) \
    F(glDrawElementsInstancedBaseInstanceEXT, (draw_counted<1, 4>)) \
    F(glDrawElementsInstancedBaseVertex, (draw_counted<1, 4>)) \
    F(glDrawElementsInstancedBaseVertexEXT, (draw_counted<1, 4>)) \
    F(glDrawElementsInstancedBaseVertexOES, (draw_counted<1, 4>)) \
    F(glDrawElementsInstancedBaseVertexBaseInstance, (draw_counted<1, 4>)) \
    F(glDrawElementsInstancedBaseVertexBaseInstanceEXT, (draw_counted<1, 4>)) \
    F(glDrawRangeElements, draw_counted<3>) \
    F(glDrawRangeElementsEXT, draw_counted<3>) F(glDrawRangeElementsBaseVertex, draw_counted<3>) \
    F(glDrawRangeElementsBaseVertexEXT, draw_counted<3>) \
    F(glDrawRangeElementsBaseVertexOES, draw_counted<3>) \
    F(glDrawTransformFeedback, draw) F(glDrawTransformFeedbackEXT, draw) F(glDrawTransformFeedbackNV, draw) \
    F(glDrawTransformFeedbackInstanced, draw) F(glDrawTransformFeedbackInstancedEXT, draw) \
    F(glDrawTransformFeedbackStream, draw) F(glDrawTransformFeedbackStreamInstanced, draw) \
    F(glMultiDrawArrays, draw) F(glMultiDrawArraysEXT, draw) F(glMultiDrawArraysIndirect, draw) \
    F(glMultiDrawArraysIndirectAMD, draw) F(glMultiDrawArraysIndirectEXT, draw) \
    F(glMultiDrawArraysIndirectCount, draw) F(glMultiDrawArraysIndirectCountARB, draw) \
    F(glMultiDrawElements, draw) F(glMultiDrawElementsEXT, draw) F(glMultiDrawElementsBaseVertex, draw) \
    F(glMultiDrawElementsBaseVertexEXT, draw) F(glMultiDrawElementsIndirect, draw) \
    F(glMultiDrawElementsIndirectAMD, draw) F(glMultiDrawElementsIndirectEXT, draw) \
    F(glMultiDrawElementsIndirectCount, draw) F(glMultiDrawElementsIndirectCountARB, draw) \
    F(glDrawMeshTasksNV, draw_unseen) F(glDrawMeshTasksIndirectNV, draw_unseen) \
    F(glMultiDrawMeshTasksIndirectNV, draw_unseen) F(glMultiDrawMeshTasksIndirectCountNV, draw_unseen) \
    F(glMultiDrawArraysIndirectBindlessNV, draw_unseen) \
    F(glMultiDrawElementsIndirectBindlessNV, draw_unseen) \
    F(glDispatchCompute, dispatch_counted) F(glDispatchComputeIndirect, dispatch) \
    F(glDispatchComputeGroupSizeARB, dispatch)
// clang-format on
