package org.occipi.tools.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.occipi.edge.mqtt.Broker;
import org.occipi.edge.mqtt.BrokerAddress;
import org.occipi.edge.mqtt.MqttConfig;
import org.occipi.edge.testing.Mosquitto;
import org.occipi.edge.testing.Subscriber;
import org.occipi.hal.internal.Worker;
import org.occipi.hal.testing.Needs;
import org.occipi.tools.system.MosquittoConf;

class BrokerStepTest extends FakePiFixture {
    private static final String PASSWORD = " gehe im\u00df ";

    @Test
    void loginsThatAreThereKeepTheirPasswordsAndRightsAndAPlugCannotReachTheBox() throws Exception {
        String passwords = Files.readString(passwordFile("occipi", "lamp"));
        startByHand("password_file " + pi.host.path("/etc/mosquitto/passwords"));
        String conf = pi.read("/etc/mosquitto/conf.d/occipi.conf");
        Carer carer = new Carer();
        SetupContext box = carer.absentFrom(pi);

        assertThat(new BrokerStep(box, null).run()).as(carer.saw()).isTrue();

        assertThat(pi.read("/etc/mosquitto/passwords")).startsWith(passwords);
        assertThat(pi.read("/etc/mosquitto/conf.d/occipi.conf")).isEqualTo(conf);
        assertThat(box.settings.text("mqtt.username")).isEqualTo("occipi2");
        assertThat(new MqttConfig(pi.broker("lamp", PASSWORD), "anything").probe())
                .isEmpty();
        try (Subscriber occipi = new Subscriber(box.mqtt().broker(), "#");
                Subscriber plug = new Subscriber(pi.plugLogin())) {
            List.of("occipi/home/armed/set", "occipi/home/switch/x/state", "stat/lamp/POWER")
                    .forEach(topic -> plug.publish(topic, "ON"));
            occipi.awaitLatest("stat/lamp/POWER", "ON");
            assertThat(occipi.messages()).hasSize(1);
        }
        for (String secret :
                List.of(box.mqtt().broker().password(), pi.plugLogin().password())) {
            assertThat(carer.saw()).doesNotContain(secret);
            assertThat(pi.etc())
                    .anySatisfy((file, content) -> assertThat(content).contains(secret))
                    .allSatisfy((file, content) -> assertThat(content.contains(secret)
                                    && content.contains(PosixFilePermission.OTHERS_READ.name()))
                            .isFalse());
        }

        Map<Path, String> once = pi.etc();
        assertThat(new BrokerStep(box, null).run()).isTrue();
        assertThat(pi.etc()).isEqualTo(once);
    }

    @Test
    void anAccessListThatIsThereOnlyGrowsAndOnlyOnRequest() throws Exception {
        String rules = "user plugs\ntopic readwrite door/#\nuser lamp\ntopic read cmnd/lamp/#";
        startByHand("password_file " + passwordFile("lamp"), "acl_file " + pi.write("/etc/mosquitto/acl", rules));
        Map<Path, String> before = pi.etc();
        assertThat(new BrokerStep(new Carer().absentFrom(pi), null).run()).isFalse();
        assertThat(pi.etc()).isEqualTo(before);
        SetupContext box = new Carer().on("Add these logins? [y/N]", "y").at(pi);

        assertThat(new BrokerStep(box, null).run()).isTrue();

        assertThat(pi.read("/etc/mosquitto/acl")).startsWith(rules + "\n").doesNotContain("readwrite #");
        assertThat(pi.plugLogin().username()).isEqualTo("plugs2");
    }

    @Test
    void aLoginThatSomeoneHasLimitedIsWidenedOnlyOnRequest() throws Exception {
        String rules = "user box\ntopic readwrite occipi/home/#\n";
        startByHand("password_file " + passwordFile("box"), "acl_file " + pi.write("/etc/mosquitto/acl", rules));
        for (String answer : List.of("", "y")) {
            Carer carer = answer.isEmpty() ? new Carer().on("Add these logins?", "y") : new Carer();
            SetupContext box =
                    carer.on("Let it find and work every plug?", answer).at(pi);
            box.set("mqtt.username", "box");
            box.set("mqtt.password_file", pi.write("/etc/occipi/secret", PASSWORD));

            assertThat(new BrokerStep(box, null).run()).isTrue();

            assertThat(pi.read("/etc/mosquitto/acl").lines().filter("user box"::equals))
                    .hasSize(answer.isEmpty() ? 1 : 2);
        }
    }

    @Test
    void whatMosquittoDoesNotAcceptIsTakenBack() throws Exception {
        startByHand("password_file " + passwordFile("lamp"));
        pi.write("/etc/mosquitto/conf.d/later.conf", "no_such_setting true\n");
        Map<Path, String> before = pi.etc();
        Carer carer = new Carer().on("Mosquitto did not accept", "n");
        SetupContext box = carer.at(pi);

        assertThat(new BrokerStep(box, null).run()).isFalse();

        assertThat(carer.saw()).contains("journalctl");
        assertThat(pi.etc()).isEqualTo(before);
        assertThat(box.settings.text()).isEqualTo(pi.settings().text());
    }

    @Test
    void aMosquittoThatIsOpenOrInUseWithoutLoginsIsLeftAlone() throws Exception {
        pi.host.systemctl("start", "mosquitto");
        Map<Path, String> before = pi.etc();
        try (StandIns local =
                new StandIns(Broker.at(pi.brokerUrl())).tasmota("lamp", "Lamp").start()) {
            assertThat(new BrokerStep(new Carer().absentFrom(pi), null).run()).isTrue();
            assertThat(pi.etc()).isEqualTo(before);
            assertThat(local.log).isEmpty();
        }
        startByHand("allow_anonymous true");
        before = pi.etc();
        assertThat(new BrokerStep(new Carer().absentFrom(pi), null).run()).isTrue();
        assertThat(pi.etc()).isEqualTo(before);
    }

    @Test
    void aLocalMosquittoWithAnyClientOrWithLoginsIsNotOpenedByDefault() throws Exception {
        pi.host.systemctl("start", "mosquitto");
        try (Subscriber receiver = new Subscriber(Broker.at(pi.brokerUrl()), "arm/#")) {
            Carer carer = new Carer().on("with passwords? [y/N]", "");
            assertThat(new BrokerStep(carer.at(pi), null).run()).isTrue();
            assertThat(carer.saw()).contains("locked out", "using it now");
            receiver.publish("arm/beat", "1");
            receiver.awaitLatest("arm/beat", "1");
        }
        pi.write("/etc/mosquitto/conf.d/local.conf", "password_file " + passwordFile("anna") + "\n");
        Map<Path, String> before = pi.etc();
        Carer nobody = new Carer();
        assertThat(new BrokerStep(nobody.absentFrom(pi), null).run()).isTrue();
        assertThat(nobody.saw()).contains("locked out", "on purpose");
        assertThat(pi.etc()).isEqualTo(before);
    }

    @Test
    void aMosquittoThatNamesItsClientsInAnotherWayIsLeftAlone() throws Exception {
        for (String key : List.of("use_identity_as_username", "use_subject_as_username", "use_username_as_clientid")) {
            for (boolean on : List.of(true, false)) {
                assertThat(new MosquittoConf(pi.write("/etc/other.conf", key + " " + on)).hasPlainAuthentication())
                        .isEqualTo(!on);
            }
        }
    }

    @Test
    void anAuthoritysCertificateInAHomeFolderIsCopiedToWhereTheServiceCanReadIt() throws Exception {
        Path home = pi.write("/home/anna/ca.pem", "").getParent();
        pi.write("/etc/passwd", "anna:x:1000:1000::" + home + ":/bin/sh\n");
        String request = " req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key.pem"
                + " -out ca.pem -subj /CN=home -addext subjectAltName=IP:127.0.0.1";
        assertThat(new ProcessBuilder((Needs.program("openssl") + request).split(" "))
                        .directory(home.toFile())
                        .start()
                        .waitFor())
                .isZero();
        try (Mosquitto other = Mosquitto.started(
                home, "allow_anonymous true", "certfile " + home + "/ca.pem", "keyfile " + home + "/key.pem")) {
            SetupContext box = new Carer()
                    .on("authority's certificate", "~anna/key.pem")
                    .on("PEM form", "")
                    .on("authority's certificate", "~anna/ca.pem")
                    .at(pi);

            assertThat(new BrokerStep(box, new BrokerAddress("127.0.0.1", other.port(), true)).run())
                    .isTrue();

            assertThat(Path.of(box.settings.text("mqtt.ca_file")))
                    .isEqualTo(pi.host.path("/etc/occipi/mqtt-ca.pem"))
                    .hasSameBinaryContentAs(home.resolve("ca.pem"));
        }
    }

    @Test
    void theUntouchedPackagedFileIsAFirstRunSoABrokerThatIsDownIsStillSaved() throws Exception {
        assertThat(new Carer().at(pi).isFirstRun).isFalse();
        pi.write("/etc/occipi/occipi.yaml", SetupContext.packagedText());
        SetupContext box = new Carer().absentFrom(pi);
        assertThat(new BrokerStep(box, Broker.at(pi.brokerUrl()).address()).run())
                .isFalse();
        assertThat(box.settings.text("mqtt.url")).isEqualTo(pi.brokerUrl());
    }

    @Test
    void joiningAsksAgainAfterAWrongAddressOrPasswordAndAvoidsAnotherBox() throws Exception {
        try (Mosquitto other = Mosquitto.started(pi.host.root(), "password_file " + passwordFile("anna"));
                Subscriber otherBox =
                        new Subscriber(new Broker(Broker.at(other.url()).address(), "anna", PASSWORD, null), "#")) {
            otherBox.retain("occipi/home/status", "online");
            otherBox.awaitLatest("occipi/home/status", "online");
            ScheduledExecutorService beat = Executors.newSingleThreadScheduledExecutor(Worker.threads("other-box"));
            var reports = beat.scheduleAtFixedRate(
                    () -> otherBox.publish("occipi/home/health", "{}"), 0, 200, TimeUnit.MILLISECONDS);
            Carer carer = new Carer()
                    .on("Which broker?", "2")
                    .on("name or address", "my broker")
                    .on("Type it like", pi.brokerUrl())
                    .on("No MQTT broker answers", "")
                    .on("Which broker?", "2")
                    .on("name or address", other.url())
                    .on("User name", "anna")
                    .on("Password", "wrong")
                    .on("Check the user name and the password", "")
                    .on("Which broker?", "2")
                    .on("name or address", other.url())
                    .on("User name", "anna")
                    .on("Password", PASSWORD)
                    .on("A name for this one", "Anna's #1 room");
            SetupContext box = carer.at(pi);

            assertThat(new BrokerStep(box, null).run()).isTrue();

            reports.cancel(false);
            beat.shutdown();
            assertThat(carer.saw()).doesNotContain(PASSWORD.strip());
            assertThat(box.mqtt().prefix()).isEqualTo("occipi/anna-s-1-room");
            assertThat(box.mqtt().probe()).isEmpty();
            assertThat(pi.etc().values()).noneMatch(content -> content.contains("wrong"));
        }
    }

    private Path passwordFile(String... users) throws Exception {
        Path file = pi.write("/etc/mosquitto/passwords", "");
        for (String user : users) {
            Process tool = new ProcessBuilder(Needs.program("mosquitto_passwd"), file.toString(), user).start();
            try (var keys = tool.getOutputStream()) {
                keys.write((PASSWORD + "\n").repeat(2).getBytes(StandardCharsets.UTF_8));
            }
            assertThat(tool.waitFor()).isZero();
        }
        return file;
    }

    private void startByHand(String... settings) throws IOException {
        pi.write(
                "/etc/mosquitto/conf.d/occipi.conf",
                "listener " + pi.brokerPort + "\n" + String.join("\n", settings) + "\n");
        assertThat(pi.host.systemctl("restart", "mosquitto")).isEmpty();
    }
}
