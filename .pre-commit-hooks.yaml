# For the pre-commit framework. It runs the installed program on the whole tree, since a program's stages and
# their includes are checked together.
- id: glslinspect
  name: glslinspect check
  entry: glslinspect check
  args: [.]
  language: system
  pass_filenames: false
  always_run: true
