# Several hosts and tenants from one description, with `count`.
#
# Each copy draws its own random numbers. Hosts run side by side on the workers, and the digest is
# the same for any --workers.
duration: 50ms
hosts:
  - name: web
    count: 3
    cpus: 2
    devices:
      - { profile: samsung-983-zet, completion: dpas }
    tenants:
      - name: cache
        count: 2
        jobs:
          - { name: get, rw: randread, size: 1g, direct: 1, time_based: 1, ioengine: pvsync2, hipri: 1 }
  - name: store
    cpus: 2
    devices:
      - { profile: hynix-p41 }
    tenants:
      - name: objects
        jobs:
          - {
              name: serve,
              rw: randrw,
              rwmixread: 70,
              bs: 64k,
              size: 4g,
              direct: 1,
              time_based: 1,
              ioengine: io_uring,
              iodepth: 8,
            }
