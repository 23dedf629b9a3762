package org.occipi.edge.testing;

import org.occipi.hal.io.Json;

/** What devices say of themselves, in the form that each firmware gives it. */
public final class Announced {
    private Announced() {}

    public static String tasmotaDiscovery(String topic, String name) {
        return """
                {"ip":"192.168.1.31","dn":"Tasmota","fn":[%s,null,null],"hn":"tasmota-4A1B2C-6956","mac":"A4CF124A1B2C",
                "md":"Sonoff S26","ty":0,"if":0,"ofln":"Offline","onln":"Online","state":["OFF","ON","TOGGLE","HOLD"],
                "sw":"14.2.0","t":%s,"ft":"%%prefix%%/%%topic%%/","tp":["cmnd","stat","tele"],"rl":[1,0,0,0],
                "so":{"4":0,"11":0},"lk":0,"lt_st":0,"sho":[],"ver":1}""".formatted(Json.write(name), Json.write(topic));
    }

    public static String zigbeeDevice(String name, String type, String property, String valueOn) {
        return """
                {"ieee_address":"0x00124b00","type":"Router","friendly_name":%s,"disabled":false,"definition":{"model":"X",
                "exposes":[{"type":"numeric","name":"linkquality","property":"linkquality","access":1},{"type":"%s","features":
                [{"type":"binary","name":"state","property":"%s","value_on":"%s","value_off":"OFF","access":7}]}]}}""".formatted(Json.write(name), type, property, valueOn);
    }

    public static String esphomeDiscovery(String objectId, String name) {
        return """
                {"name":%s,"stat_t":"kitchen/switch/%s/state","cmd_t":"kitchen/switch/%2$s/command","avty_t":"kitchen/status",
                "uniq_id":"ESPswitch%2$s","dev":{"ids":"a4cf12000001","name":"kitchen","sw":"2024.10.0","mf":"Espressif"}}""".formatted(Json.write(name), objectId);
    }
}
