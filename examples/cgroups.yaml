# cpu.weight and cpu.max divide CPU time, and so I/O, among tenants that poll.
#
# gold and bronze share CPU 0 three to one. capped has CPU 1 to itself, but only a quarter of its time.
duration: 300ms
hosts:
  - name: node
    cpus: 2
    devices:
      - { profile: samsung-983-zet, completion: cp }
    tenants:
      - name: gold
        cgroup: { cpu.weight: 300 }
        jobs:
          - &poller {
              name: get,
              rw: randread,
              size: 1g,
              direct: 1,
              time_based: 1,
              ioengine: pvsync2,
              hipri: 1,
              cpus_allowed: 0,
            }
      - name: bronze
        cgroup: { cpu.weight: 100 }
        jobs: [*poller]
      - name: capped
        cgroup: { cpu.max: 2500 10000 } # 2.5 ms in every 10 ms
        jobs:
          - { <<: *poller, cpus_allowed: 1 }
expect: # if one does not hold, the exit code is 1
  - { tenant: gold, metric: cpu, above: 55 }
  - { tenant: capped, metric: cpu, below: 40 }
