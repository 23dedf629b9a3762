# The demo's room. It adds the amplifier, the broker and a state folder.
stimulus:
  driver: screen
switches:
  lamp: {kind: tasmota, topic: lamp}
  chime: {kind: tasmota, topic: chime}
call:
  bell: chime
control:
  two_looks: true
  start_asleep: true
  targets:
    13: {switch: lamp}
    17: {exoskeleton: raise}
    21: {call: true}
