package org.occipi.edge.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.testing.Mosquitto;
import org.occipi.edge.testing.Subscriber;
import org.occipi.hal.testing.Await;

class AccessProbeTest {
    private static final int PUBLISH_AT_QOS_2 = 0x34;
    private static final int PUBREL = 0x62;

    @Test
    void aBrokerThatPassesOnUnfinishedMessagesIsAskedAboutNoDevice(@TempDir Path folder) throws Exception {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (Mosquitto broker = Mosquitto.started(folder);
                Subscriber device = new Subscriber(broker.url(), "#");
                ServerSocket eager = new ServerSocket(0, 1, loopback);
                Socket toBroker = new Socket(loopback, broker.port())) {
            Thread relay = new Thread(() -> releaseAtOnce(eager, toBroker));
            relay.start();

            AccessProbe.forbidden(
                    Broker.at("tcp://127.0.0.1:" + eager.getLocalPort()), "box/ping", List.of("lamp/set"));

            relay.join();
            device.publish("end", "end");
            device.awaitLatest("end", "end");
            assertThat(device.payloads("box/ping")).isNotEmpty();
            assertThat(device.payloads("lamp/set")).isEmpty();
        }
    }

    @Test
    void aBoxStaysConnectedInTheEndToABrokerThatAllowsItsLoginOneConnection(@TempDir Path folder) throws Exception {
        try (Mosquitto broker = Mosquitto.started(folder, "allow_anonymous true", "use_username_as_clientid true");
                PahoBus bus = new PahoBus(
                        new Broker(Broker.at(broker.url()).address(), "box", null, null),
                        "box/status",
                        Runnable::run,
                        System::nanoTime)) {
            bus.watchAccess("lamp/set");
            bus.start();
            Await.until("it is back after two checks", () -> bus.connectionLosses() >= 2 && bus.isConnected());
            long losses = bus.connectionLosses();
            Thread.sleep(1000);
            assertThat(bus.connectionLosses()).isEqualTo(losses);
        }
    }

    /** Makes Mosquitto act as such a broker, by completing every exchange for the client. */
    private static void releaseAtOnce(ServerSocket server, Socket broker) {
        try (Socket client = server.accept()) {
            new Thread(() -> {
                        try {
                            broker.getInputStream().transferTo(client.getOutputStream());
                        } catch (IOException closed) {
                            // The test is over.
                        }
                    })
                    .start();
            DataInputStream in = new DataInputStream(client.getInputStream());
            OutputStream out = broker.getOutputStream();
            for (int first = in.read(); first >= 0; first = in.read()) {
                byte[] body = in.readNBytes(Packet.readLength(in));
                out.write(new Packet(first).before(body.length));
                out.write(body);
                if (first == PUBLISH_AT_QOS_2) {
                    int packetId = Short.BYTES + ByteBuffer.wrap(body).getShort();
                    out.write(new Packet(PUBREL)
                            .bytes(body[packetId], body[packetId + 1])
                            .before(0));
                }
            }
        } catch (IOException closed) {
            // The probe has hung up.
        }
    }
}
