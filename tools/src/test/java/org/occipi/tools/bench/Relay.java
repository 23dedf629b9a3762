package org.occipi.tools.bench;

import com.fazecast.jSerialComm.SerialPort;
import java.nio.charset.StandardCharsets;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** The least that turns serial bytes into MQTT messages: it counts a Cyton's packets, and reports one in every gaze. */
public final class Relay {
    private static final int PACKET_BYTES = 33;

    private Relay() {}

    /** Takes the port and the broker's URL. */
    public static void main(String[] args) throws MqttException {
        MqttAsyncClient client = new MqttAsyncClient(args[1], "relay", new MemoryPersistence());
        client.connect().waitForCompletion();
        SerialPort port = SerialPort.getCommPort(args[0]);
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, 100, 0);
        port.openPort();
        port.writeBytes(new byte[] {'b'}, 1);
        byte[] buffer = new byte[4096];
        long bytes = 0;
        double nextS = Wire.LOOK_S;
        for (int count = 0; count >= 0; count = port.readBytes(buffer, buffer.length)) {
            bytes += count;
            // The board's first packet holds no sample.
            if (bytes / PACKET_BYTES - 2 >= nextS * Wire.RATE_HZ) {
                client.publish("relay", ("{\"time\":" + nextS + "}").getBytes(StandardCharsets.UTF_8), 0, false);
                nextS += Wire.LOOK_S;
            }
        }
        System.exit(0);
    }
}
