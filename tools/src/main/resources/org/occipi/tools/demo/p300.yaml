# The demo's room with flashes. It adds the amplifier, the broker and a state folder, and trains the model.
paradigm: p300
stimulus:
  driver: gpio
switches:
  lamp: {kind: tasmota, topic: lamp}
control:
  confirm: false
  targets:
    13: {switch: lamp}
    17: {exoskeleton: raise}
