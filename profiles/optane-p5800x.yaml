# Fitted to the reads of Seo et al., FAST '26 (docs/validation.md). The geometry is the one that queues as
# the drive does, not a teardown's. Every figure for writes is assumed.
version: 1
name: optane-p5800x
description: Intel Optane P5800X, 3D XPoint, on a PCIe 3.0 x4 link
capacity: 400GB # assumed
logical_block_size: 512
queue_depth: 1023
controller:
  cores: 2 # assumed
  command: 100ns # assumed
  per_page: 215ns # fitted
  slow_path: 2000ns # fitted
  max_commands: 256 # assumed
  max_transfer: 128KiB # assumed
channels:
  count: 7 # chosen for the best fit
  bandwidth: 8GB/s # assumed
dies:
  per_channel: 1 # chosen for the best fit
  page: 16KiB # chosen for the best fit
  read: { mean: 5050ns, cv: 0.09 } # fitted
  partial_reads: { 8KiB: 1820ns } # fitted
  program: { mean: 2us, cv: 0.1 } # assumed
link:
  bandwidth: 3495MB/s # the measured saturation
  burst: 48KiB # assumed: small reads slow down beside large ones as the paper's trends need
write_buffer: 0
