# A drive of your own, described in a profile file.
#
# Nothing in the profile states IOPS or a tail latency: both come from queueing for its eight dies.
# Try --set hosts.0.tenants.0.jobs.0.iodepth=64.
duration: 500ms
hosts:
  - name: node
    devices:
      - profile: custom-drive/budget-nand.yaml # counts from this file
    tenants:
      - name: app
        jobs:
          - { name: get, rw: randread, size: 8g, direct: 1, time_based: 1, ioengine: io_uring, iodepth: 8 }
