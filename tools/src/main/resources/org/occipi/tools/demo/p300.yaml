# The demo's box with flashes. It adds its own broker and state folder, and trains the model.
paradigm: p300
amplifier:
  type: cyton
  port: /dev/null
  channels: [Fz, Cz, P3, Pz, P4, PO7, Oz, PO8]
stimulus:
  driver: gpio
  photosensitivity_acknowledged: true
decoder:
  model: p300.model
switches:
  lamp: {kind: tasmota, topic: lamp}
control:
  confirm: false
  targets:
    13: {switch: lamp}
    17: {exoskeleton: raise}
