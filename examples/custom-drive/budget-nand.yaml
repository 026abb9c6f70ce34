description: An invented low-end NAND drive. The figures are round, and were not measured.
capacity: 500GB
controller:
  cores: 1
  command: 2us # a core's time for each command: at most 500k a second
  latency: 8us # a delay that occupies nothing
channels: { count: 4, bandwidth: 800MB/s }
dies:
  per_channel: 2
  page: 16KiB
  read: { mean: 70us, cv: 0.1 } # cv is the standard deviation over the mean
  program: 600us
link: { bandwidth: 3.5GB/s }
write_buffer: 16MiB
