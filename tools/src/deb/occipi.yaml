# Occipi's settings. After a change:
#   sudo systemctl stop occipi; sudo occipi doctor; sudo systemctl start occipi
# The guide is /usr/share/doc/occipi/getting-started.md, and every key is in configuration.md beside it.

amplifier:
  type: cyton                    # cyton, cyton-daisy or mobilab
  port: /dev/occipi-cyton        # a Cyton's dongle; 'ls /dev/serial/by-id/*' lists other ports
  channels: [Oz, O1, O2, PO3, POz, PO7, PO8, PO4]   # the electrodes on inputs 1, 2, ...

stimulus:
  driver: gpio
  frequencies: [13, 17, 21]
  pins: [17, 27, 22]             # GPIO (BCM) numbers; on the header they are pins 11, 13 and 15
  # buzzer_pin: 23
  #
  # WARNING: light that flickers at these rates can cause seizures, also in bystanders and in people who have
  # never had one. Ask a doctor first, and never leave anyone alone with it the first time.
  # The LEDs stay dark until you have read /usr/share/doc/occipi/safety.md and changed false to true.
  photosensitivity_acknowledged: false

mqtt:
  url: tcp://127.0.0.1:1883
  prefix: occipi/home            # each box needs its own
  # username: occipi
  # password_file: /etc/occipi/mqtt-password

state_dir: /var/lib/occipi       # models and recordings; the service can write nowhere else

switches:
  lamp: {kind: tasmota, topic: lamp}

control:
  targets:
    13: {switch: lamp}           # look at the 13 Hz LED, then at another one to confirm
