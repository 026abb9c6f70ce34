# Fitted to the polled reads of Seo et al., FAST '26 (docs/validation.md). The geometry is the one that
# queues as the drive does, not a teardown's. Every figure for writes is assumed.
version: 1
name: samsung-983-zet
description: Samsung 983 ZET, Z-NAND, on a PCIe 3.0 x4 link
capacity: 480GB # assumed
logical_block_size: 512
queue_depth: 1023
controller:
  cores: 2 # assumed
  command: 1us # assumed
  per_page: 1690ns # fitted
  latency: 280ns # fitted
  slow_path: 5020ns # fitted
  write_path: 26us # assumed: a write then takes the 31 us that is the median of the authors' recording
  max_commands: 256 # assumed
  max_transfer: 128KiB # assumed
channels:
  count: 8 # chosen for the best fit
  bandwidth: 12GB/s # fitted
dies:
  per_channel: 1 # chosen for the best fit
  page: 16KiB # chosen for the best fit
  read: { mean: 9810ns, cv: 0.05 } # the mean is fitted, the spread assumed
  program: { mean: 50us, cv: 0.1 } # assumed
link:
  bandwidth: 3495MB/s # as measured on the Optane
  burst: 48KiB # assumed, as for the Optane
write_buffer: 32MiB # assumed
