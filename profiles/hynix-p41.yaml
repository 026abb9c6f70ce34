# Fitted to the polled reads of Seo et al., FAST '26 (docs/validation.md). The geometry is the one that
# queues as the drive does, not a teardown's: each plane counts as a die. Every figure for writes is assumed.
version: 1
name: hynix-p41
description: SK hynix Platinum P41, TLC NAND, on a PCIe 3.0 x4 link
capacity: 1TB # assumed
logical_block_size: 512
queue_depth: 1023
controller:
  cores: 2 # assumed
  command: 1us # assumed
  per_page: 3610ns # fitted
  latency: 6840ns # fitted
  wake: 4240ns # fitted: the drive answers one job more slowly than each of four
  wake_after: 48us # assumed
  max_commands: 256 # assumed
  max_transfer: 128KiB # assumed
channels:
  count: 8 # assumed
  bandwidth: 1600MB/s # assumed
dies:
  per_channel: 12 # chosen for the best fit
  page: 16KiB # assumed
  read: { mean: 32600ns, cv: 0.1 } # the mean is fitted, the spread assumed
  partial_reads: { 4KiB: 29840ns, 8KiB: 20960ns } # fitted: the drive was measured faster at 8 KiB than at 4
  program: { mean: 500us, cv: 0.1 } # assumed
link:
  bandwidth: 3495MB/s # as measured on the Optane
  burst: 48KiB # assumed, as for the Optane
write_buffer: 64MiB # assumed
