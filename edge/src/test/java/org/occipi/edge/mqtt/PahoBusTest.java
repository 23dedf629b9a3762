package org.occipi.edge.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.mqtt.internal.ScopedBus;
import org.occipi.edge.testing.Mosquitto;
import org.occipi.edge.testing.Subscriber;
import org.occipi.hal.testing.Await;
import org.occipi.hal.testing.Needs;

class PahoBusTest {
    @TempDir
    Path folder;

    private final List<String> seen = new CopyOnWriteArrayList<>();

    private PahoBus box(Broker broker) {
        PahoBus bus = new PahoBus(broker, "box/status", Runnable::run, System::nanoTime);
        bus.onConnect(() -> seen.add("connected"));
        bus.onDisconnect(() -> seen.add("disconnected"));
        bus.subscribe("box/in/#", message -> seen.add(message.payload() + (message.retained() ? " (retained)" : "")));
        bus.start();
        return bus;
    }

    @Test
    void picksUpALateBrokerAndResubscribesWithoutReplayingAnything() throws IOException {
        try (Mosquitto broker = new Mosquitto(folder);
                PahoBus bus = box(Broker.at(broker.url()))) {
            assertThat(bus.publish("box/out", "early", Bus.Delivery.RETAINED)).isFalse();
            broker.start();
            Await.until("connected", bus::isConnected);
            broker.kill();
            Await.until("the loss is noticed", () -> seen.contains("disconnected"));
            assertThat(bus.publish("box/out", "stale", Bus.Delivery.RETAINED)).isFalse();
            broker.start();
            try (Subscriber watcher = new Subscriber(broker.url(), "box/#")) {
                watcher.awaitLatest("box/status", "online");
                watcher.publish("box/in/a", "hello");
                Await.until("the message arrives", () -> seen.contains("hello"));
                assertThat(watcher.payloads("box/out")).isEmpty();
            }
            assertThat(seen).containsExactly("connected", "disconnected", "connected", "hello");
            assertThat(bus.droppedMessages()).isGreaterThanOrEqualTo(2);
        }
    }

    @Test
    void aSubscriptionMayComeAndGoWhileItIsConnected() throws IOException {
        try (Mosquitto broker = Mosquitto.started(folder);
                Subscriber plug = new Subscriber(broker.url(), "plug");
                PahoBus bus = box(Broker.at(broker.url()))) {
            plug.retain("plug", "old");
            plug.awaitLatest("plug", "old");
            Await.until("connected", bus::isConnected);
            try (ScopedBus part = new ScopedBus(bus)) {
                part.subscribe("plug", message -> seen.add(message.payload()));
                part.subscribe("box/in/#", message -> seen.add("twice"));
                part.onDisconnect(() -> seen.add("the part lost it"));
                Await.until("the retained message arrives", () -> seen.contains("old"));
            }
            plug.publish("plug", "new");
            plug.publish("box/in/a", "end");
            Await.until("the last message arrives", () -> seen.contains("end"));
            broker.kill();
            Await.until("the loss is noticed", () -> seen.contains("disconnected"));
            assertThat(seen).containsExactly("connected", "old", "end", "disconnected");
        }
    }

    @Test
    void nobodyIsToldToStartABrokerThatTheyHaveNotNamed() throws IOException {
        try (Mosquitto stopped = new Mosquitto(folder);
                PahoBus bus = PahoBus.ofBox(
                        new MqttConfig(Broker.at(stopped.url()), "box", false), Runnable::run, System::nanoTime)) {
            bus.start();
            Await.until("it has tried", () -> bus.problem().isPresent());
            assertThat(bus.problem()).hasValue(MqttConfig.NONE_NAMED);
        }
    }

    @Test
    void noTopicEndsTheConnection() throws IOException {
        List<String> topics = List.of(
                "z/\uD83D\uDEAA Door/availability",
                "z/\uFF08hall\uFF09 100%/availability",
                "z//availability",
                "z/",
                "/");
        try (Mosquitto broker = Mosquitto.started(folder);
                Subscriber box = new Subscriber(broker.url(), "+/+/availability", "+/+", "a/+/#");
                Socket bridge = new Socket(InetAddress.getLoopbackAddress(), broker.port())) {
            // Paho would refuse to send them too.
            OutputStream out = bridge.getOutputStream();
            out.write(new Packet(0x10).text("MQTT").bytes(4, 2, 0, 60).text("z").before(0));
            for (String topic : topics) {
                out.write(new Packet(Packet.PUBLISH).text(topic).bytes('x').before(0));
            }
            box.awaitLatest("/", "x");
            assertThat(box.messages()).map(Bus.Message::topic).isEqualTo(topics);
        }
    }

    @Test
    void aTopicThatTheAccessListDropsIsNoticedAndNothingIsSentToFindOut() throws IOException {
        Path acl = Files.writeString(
                folder.resolve("acl"),
                "topic readwrite box/#\ntopic write lamp/#\ntopic read bell/set\nuser w\ntopic read #\n");
        try (Mosquitto broker = Mosquitto.started(folder, "allow_anonymous true", "acl_file " + acl);
                Subscriber witness = new Subscriber(
                        new Broker(Broker.at(broker.url()).address(), "w", null, null), "lamp/#", "bell/#");
                PahoBus bus = box(Broker.at(broker.url()))) {
            IntStream.range(0, 40).forEach(lamp -> bus.watchAccess("lamp/" + lamp));
            bus.watchAccess("bell/set");
            Await.until("it is noticed", () -> bus.forbidden("bell/set").isPresent());
            assertThat(bus.accessProblem()).get().asString().contains("the line 'topic readwrite bell/set' in");

            Files.writeString(acl, "topic readwrite #\nuser w\ntopic read #\n");
            broker.reload();
            Await.until("the remedy is noticed", () -> {
                MqttConfig mqtt = new MqttConfig(Broker.at(broker.url()), "box");
                return mqtt.forbidden(List.of("bell/set")).isEmpty();
            });
            bus.watchAccess("tv/key");
            Await.until("the problem is gone", () -> bus.accessProblem().isEmpty());
            bus.publish("lamp/0", "end", Bus.Delivery.AT_MOST_ONCE);
            witness.awaitLatest("lamp/0", "end");
            assertThat(witness.messages()).hasSize(1);
        }
    }

    @Test
    void closingSendsTheLastMessageAndThenOffline() throws IOException {
        try (Mosquitto broker = Mosquitto.started(folder);
                Subscriber watcher = new Subscriber(broker.url(), "box/status", "box/out")) {
            try (PahoBus bus = box(Broker.at(broker.url()))) {
                watcher.awaitLatest("box/status", "online");
                bus.publish("box/out", "stop", Bus.Delivery.AT_MOST_ONCE);
            }
            watcher.awaitLatest("box/status", "offline");
            assertThat(watcher.messages())
                    .extracting(Bus.Message::payload)
                    .containsExactly("online", "stop", "offline");
        }
    }

    @Test
    void closingNeverBreaksOffADisconnectionThatIsUnderWay() throws Exception {
        try (Mosquitto broker = Mosquitto.started(folder);
                Subscriber watcher = new Subscriber(broker.url(), "box/status", "end")) {
            PahoBus bus = box(Broker.at(broker.url()));
            watcher.awaitLatest("box/status", "online");
            // The frozen broker draws the disconnection out, so that the second call falls into it.
            broker.freeze();
            Thread first = new Thread(bus::close);
            Thread second = new Thread(bus::close);
            first.start();
            Thread.sleep(150);
            second.start();
            Thread.sleep(150);
            broker.thaw();
            first.join();
            second.join();
            watcher.awaitLatest("box/status", "offline");
            watcher.publish("end", "end");
            watcher.awaitLatest("end", "end");
            assertThat(watcher.payloads("box/status")).containsExactly("online", "offline");
        }
    }

    @Test
    void aBoxThatTheAccessListDeniesIsNotConnectedUntilItIsAllowedButStillHearsAStop() throws IOException {
        Path acl = Files.writeString(folder.resolve("acl"), "topic readwrite box/in/#\n");
        try (Mosquitto broker = Mosquitto.started(folder, "allow_anonymous true", "acl_file " + acl);
                Subscriber carer = new Subscriber(broker.url());
                PahoBus bus = box(Broker.at(broker.url()))) {
            Await.until("the session stands", () -> seen.contains("connected"));
            assertThat(bus.isConnected()).isFalse();
            carer.publish("box/in/stimulus", "OFF");
            Await.until("the stop arrives", () -> seen.contains("OFF"));

            Files.writeString(acl, "topic readwrite box/#\n");
            broker.reload();
            Await.until("connected", bus::isConnected);
        }
    }

    @Test
    void tlsToAPlainPortSaysThatThereIsNoTlsThere() throws IOException {
        try (Mosquitto broker = Mosquitto.started(folder)) {
            assertThat(Broker.at("mqtts://127.0.0.1:" + broker.port()).probe().orElseThrow())
                    .contains("no TLS", "tcp://")
                    .doesNotContain("ca_file");
        }
    }

    @Test
    void anOversizedMessageArrivesEmptyAndRetainedOnesFollowTheConnection() throws IOException {
        try (Mosquitto broker = Mosquitto.started(folder);
                Subscriber other = new Subscriber(broker.url(), "box/in/b")) {
            other.retain("box/in/a", "x".repeat(3 << 20));
            other.retain("box/in/b", "small");
            other.awaitLatest("box/in/b", "small");
            try (PahoBus bus = box(Broker.at(broker.url()))) {
                Await.until("connected", bus::isConnected);
                other.publish("box/in/c", "last");
                Await.until("the messages arrive", () -> seen.contains("last"));
                assertThat(seen).containsExactly("connected", " (retained)", "small (retained)", "last");
            }
        }
    }

    @Test
    void logsInOverTlsWithAPrivateAuthorityAndSaysWhatIsWrongOtherwise() throws Exception {
        run(
                Needs.program("openssl"),
                "req",
                "-x509",
                "-newkey",
                "ec",
                "-pkeyopt",
                "ec_paramgen_curve:prime256v1",
                "-nodes",
                "-keyout",
                "key.pem",
                "-out",
                "ca.pem",
                "-subj",
                "/CN=home",
                "-addext",
                "subjectAltName=IP:127.0.0.1");
        run(Needs.program("mosquitto_passwd"), "-c", "-b", "passwords", "box", "se cret");
        Files.writeString(folder.resolve("right"), "se cret\r\n");
        Files.writeString(folder.resolve("wrong"), "guess");
        try (Mosquitto broker = Mosquitto.started(
                folder,
                "certfile " + folder.resolve("ca.pem"),
                "keyfile " + folder.resolve("key.pem"),
                "password_file " + folder.resolve("passwords"))) {
            String login = "url: ssl://127.0.0.1:" + broker.port() + "\nusername: box\n";
            String good = login + "ca_file: ca.pem\npassword_file: right";
            try (PahoBus bus = box(broker(good))) {
                Await.until("connected", bus::isConnected);
            }
            assertThat(broker(good).probe()).isEmpty();
            assertThat(broker(good).toString()).doesNotContain("cret");
            assertThat(broker(good.replace("right", "wrong")).probe().orElseThrow())
                    .contains("refused the login");
            assertThat(broker(login + "password_file: right").probe().orElseThrow())
                    .contains("TLS", "ca_file");
            assertThat(broker(good.replace("127.0.0.1", "localhost")).probe().orElseThrow())
                    .contains("TLS", "ca_file");
            assertThat(Broker.at(broker.url()).probe().orElseThrow()).contains("ssl://");
        }
    }

    @Test
    void failedAttemptsLeaveNoThreadsBehind() throws IOException {
        try (Mosquitto absent = new Mosquitto(folder)) {
            int before = Thread.activeCount();
            for (int attempt = 0; attempt < 20; attempt++) {
                assertThat(Broker.at(absent.url()).probe().orElseThrow())
                        .contains("No MQTT broker answers", "mqtt.url");
            }
            Await.until("the threads have ended", () -> Thread.activeCount() <= before);
        }
    }

    private Broker broker(String yaml) {
        return MqttConfig.read(YamlFile.parse(yaml, folder.resolve("occipi.yaml")))
                .broker();
    }

    private void run(String... command) throws Exception {
        assertThat(new ProcessBuilder(command)
                        .directory(folder.toFile())
                        .start()
                        .waitFor())
                .isZero();
    }
}
