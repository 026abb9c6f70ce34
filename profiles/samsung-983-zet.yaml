version: 1
name: samsung-983-zet
capacity: 400GB
logical_block_size: 512
queue_depth: 1023
controller:
  cores: 2
  command: 1us
  per_page: 100ns
  latency: {mean: 2.5us, cv: 0.05}
  slow_path: 0s
  wake: 0s
  max_transfer: 128KiB
channels: {count: 8, bandwidth: 3.4GB/s}
dies:
  per_channel: 4
  page: 4KiB
  read: {mean: 2us, cv: 0.05}
  partial_reads: {}
  program: 10us
link: {bandwidth: 7.2GB/s, burst: 4KiB}
write_buffer: 0
