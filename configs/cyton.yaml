# An OpenBCI Cyton, three LEDs on the Pi's header, and one lamp.
# Check it with 'occipi doctor --config FILE'. Every key is listed in docs/configuration.md.

amplifier:
  type: cyton                    # cyton-daisy for sixteen electrodes
  port: /dev/ttyUSB0             # a name from /dev/serial/by-id survives replugging
  channels: [Oz, O1, O2, PO3, POz, PO7, PO8, PO4]   # the electrodes on inputs 1, 2, ...

stimulus:
  driver: gpio                   # none if another device flickers
  frequencies: [13, 17, 21]
  pins: [17, 27, 22]             # BCM numbers, one for each frequency
  # Flicker at these rates can cause seizures, also in bystanders and in people who never had one.
  # The LEDs stay dark until you have read docs/safety.md and set this to true.
  photosensitivity_acknowledged: false

decoder:
  sensitivity: balanced          # quick, balanced, careful or strict
  # model: anna.model            # from 'occipi train'; without one, decoding needs no calibration

mqtt:
  url: tcp://127.0.0.1:1883
  prefix: occipi/livingroom      # each box needs its own

state_dir: /var/lib/occipi       # models, profiles and recordings

switches:
  lamp: {kind: tasmota, topic: lamp}

control:
  targets:
    13: {switch: lamp}           # look at 13 Hz, then at another LED to confirm
