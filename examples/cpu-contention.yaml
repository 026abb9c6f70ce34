# 32 polling threads on 4 CPUs and a NAND drive, where interrupts beat polling.
#
# Run it with --completion all. A spinning thread keeps seven others from submitting, and a sleeping
# one wakes late. dpas notices the late wake-ups and falls back to interrupts.
warmup: 100ms
duration: 150ms
hosts:
  - name: node
    cpus: 4
    devices:
      - { profile: hynix-p41, completion: dpas }
    tenants:
      - name: crowd
        jobs:
          - {
              name: get,
              rw: randread,
              bs: 4k,
              size: 100m,
              direct: 1,
              time_based: 1,
              ioengine: pvsync2,
              hipri: 1,
              numjobs: 32,
              cpus_allowed: 0-3,
              cpus_allowed_policy: split,
            }
