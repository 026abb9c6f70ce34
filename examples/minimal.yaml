# The least that runs: one job, and a default for everything else.
#
# `hostemu check minimal.yaml` shows those defaults. A job takes fio's options.
hosts:
  - tenants:
      - jobs:
          - { rw: randread, size: 16m, direct: 1 }
