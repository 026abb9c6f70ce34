# A polling database, a bursty neighbour and a capped writer on one Optane host.
#
# Run it with --completion all. Polling spares the database its interrupts but holds CPUs that the
# others need, and the neighbour's bursts upset the methods that guess how long to sleep.
warmup: 100ms # lhp learns its first sleep in this time
duration: 200ms
hosts:
  - name: node
    cpus: 4
    devices:
      - name: nvme0n1
        profile: optane-p5800x
        completion: dpas
        queue: { switch_param3: 30 } # the DPAS paper's setting for this drive
    tenants:
      - name: db
        jobs:
          - {
              name: get,
              rw: randread,
              bs: 4k,
              size: 1g,
              direct: 1,
              time_based: 1,
              ioengine: pvsync2,
              hipri: 1,
              numjobs: 4,
              cpus_allowed: 0-3,
              cpus_allowed_policy: split,
            }
      - name: analytics
        jobs:
          # Bursts: each thread reads 32 blocks, then rests.
          - {
              name: scan,
              rw: randread,
              bs: 128k,
              size: 1g,
              direct: 1,
              time_based: 1,
              ioengine: pvsync2,
              hipri: 1,
              numjobs: 4,
              thinktime: 20ms,
              thinktime_blocks: 32,
            }
      - name: backup
        cgroup: { cpu.max: 10000 100000 } # a tenth of a CPU
        jobs:
          - {
              name: copy,
              rw: write,
              bs: 64k,
              size: 1g,
              direct: 1,
              time_based: 1,
              ioengine: libaio,
              iodepth: 4,
              rate: 100m,
            }
