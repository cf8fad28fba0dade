# micromamba create -f tools/environment.yml
name: quell
channels: [conda-forge]
dependencies:
  - python=3.12
  - pytorch-cpu=2.10
  - numpy
  - scipy
  - numba
  - py-opencv=*=headless*
  - av
  - safetensors
  - ruff
  - mypy
