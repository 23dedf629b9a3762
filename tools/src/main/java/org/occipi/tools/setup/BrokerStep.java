package org.occipi.tools.setup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.config.internal.YamlDocument;
import org.occipi.edge.mqtt.BrokerAddress;
import org.occipi.edge.mqtt.BrokerFault;
import org.occipi.edge.mqtt.BrokerFault.Kind;
import org.occipi.edge.mqtt.MqttConfig;
import org.occipi.edge.mqtt.internal.BrokerSession;
import org.occipi.edge.switches.internal.DeviceScan;
import org.occipi.hal.io.FileProblems;

/** Sets up the computer's own Mosquitto, or joins a broker that exists. */
final class BrokerStep {
    private static final BrokerAddress THIS_COMPUTER = new BrokerAddress("127.0.0.1", 1883, false);
    private static final Duration RETAINED_WAIT = Duration.ofMillis(500);
    private static final Duration HEALTH_WAIT = Duration.ofSeconds(3);

    private final SetupContext box;
    private final Terminal terminal;
    private final @Nullable BrokerAddress given;
    private @Nullable LocalMosquitto managed;

    BrokerStep(SetupContext box, @Nullable BrokerAddress given) {
        this.box = box;
        this.given = given;
        terminal = box.terminal;
    }

    /** False if it was skipped. The former settings then stay. */
    boolean run() throws IOException, InterruptedException {
        terminal.say("A broker passes messages between Occipi and the plugs.");
        YamlDocument before = box.settings;
        BrokerAddress address =
                given != null ? given : box.config().mqtt().broker().address();
        boolean offersOwn = given == null && box.isInstalledBox();
        boolean asks = given == null;
        while (true) {
            int mark = box.changes.mark();
            boolean local = LocalMosquitto.isThisComputer(address);
            Optional<String> problem;
            if (offersOwn
                    && terminal.choose(
                                    "Which broker?",
                                    List.of("this Pi's own (Mosquitto)", "another one, such as Home Assistant's"),
                                    local ? 0 : 1)
                            == 0) {
                problem = useOwn(local ? address : THIS_COMPUTER);
            } else {
                address = asks ? askAddress(offersOwn && local ? "homeassistant.local" : address.toString()) : address;
                problem = join(address);
            }
            if (problem.isEmpty()) {
                return true;
            }
            box.changes.undoTo(mark);
            box.settings = before;
            if (!terminal.retry(problem.get())) {
                if (box.isFirstRun) {
                    box.set("mqtt.url", address);
                }
                box.leaveFailed("The broker does not work yet, so nothing can be switched.");
                return false;
            }
            asks = true;
        }
    }

    /** Lets the box and the plugs use the topics of the switches that were chosen, if the access list is ours to add to. */
    Optional<String> allowSwitches() throws InterruptedException {
        return managed == null ? Optional.empty() : managed.provide();
    }

    private Optional<String> useOwn(BrokerAddress address) throws IOException, InterruptedException {
        if (!LocalMosquitto.isInstalled(box.host)) {
            return Optional.of("Mosquitto is not installed. Run 'sudo apt install mosquitto' in another window.");
        }
        LocalMosquitto mosquitto;
        Optional<String> obstacle;
        boolean handMade;
        try {
            mosquitto = new LocalMosquitto(box, address);
            obstacle = mosquitto.obstacle();
            handMade = obstacle.isEmpty() && mosquitto.hasHandMadeAccessList();
        } catch (IOException e) {
            return Optional.of("Mosquitto's settings cannot be read. " + FileProblems.explain(e));
        }
        if (obstacle.isPresent()) {
            terminal.say("Mosquitto stays as it is, because " + obstacle.get() + ".");
        }
        if (obstacle.isPresent() || (handMade && !mayAddLogins()) || !mayOpen(mosquitto, address)) {
            warnIfUnreachable(mosquitto);
            return join(address);
        }
        moveTo(address);
        if (mosquitto.conf().passwordFile().isPresent()
                && mosquitto.conf().accessList().isEmpty()) {
            terminal.say(
                    "Mosquitto gets an access list. Its present logins keep all their rights; a later one must be listed there.");
        }
        terminal.say("Checking Mosquitto's logins...");
        Optional<String> problem = mosquitto.provide();
        if (problem.isEmpty()) {
            managed = mosquitto;
            terminal.say("OK: Mosquitto lets Occipi and the plugs in, each with a login of their own.");
            warnIfUnreachable(mosquitto);
            showPlugSettings(mosquitto, address);
        }
        return problem;
    }

    private boolean mayAddLogins() {
        terminal.say(
                "Someone has given Mosquitto an access list. The set-up can add a login for Occipi, and one for all"
                        + " plugs that can report as any plug and work every Zigbee2MQTT device. Or Occipi uses a login that exists.");
        return terminal.confirm("Add these logins?", false);
    }

    /** A Mosquitto as it comes lets this computer's programs in without a login, and one may depend on that. */
    private boolean mayOpen(LocalMosquitto mosquitto, BrokerAddress address) throws InterruptedException {
        if (mosquitto.conf().hasListener()) {
            return true;
        }
        moveTo(address);
        terminal.say("Looking at Mosquitto...");
        boolean inUse = Network.hasClients(address.port())
                || (probe().isEmpty()
                        && DeviceScan.run(box.mqtt())
                                .filter(scan -> !scan.switches().isEmpty())
                                .isPresent());
        boolean arranged = mosquitto.conf().hasAuthentication();
        terminal.say(
                "Mosquitto serves only this Pi. Once it is open to the network, a program here that uses it without"
                        + " a login, such as Node-RED, Zigbee2MQTT or an exoskeleton's receiver, is locked out until it has one.");
        if (inUse) {
            terminal.say("A program is using it now.");
        }
        if (arranged) {
            terminal.say("Someone has set who may use it, and may have kept it off the network on purpose.");
        }
        return terminal.confirm("Open Mosquitto to the plugs on your network, with passwords?", !inUse && !arranged);
    }

    private void warnIfUnreachable(LocalMosquitto mosquitto) {
        if (!mosquitto.conf().isReachableFromNetwork()) {
            terminal.say("It listens only on this Pi, so Wi-Fi plugs cannot reach it.");
        }
    }

    private void showPlugSettings(LocalMosquitto mosquitto, BrokerAddress address) throws IOException {
        LocalMosquitto.Login login = mosquitto.plugLogin().orElseThrow();
        terminal.say("");
        terminal.say("Open each plug's own web page and find its MQTT settings (Tasmota: Configuration, MQTT; Shelly:"
                + " Settings, MQTT). Switch MQTT on, enter these, leave the rest, and save:");
        terminal.say("  Host:      " + Network.addressOrName());
        terminal.say("  Port:      " + address.port());
        terminal.say("  User:      " + login.user());
        terminal.say("  Password:  " + (terminal.isScreen() ? login.password() : "see " + mosquitto.plugLoginFile()));
        terminal.say(
                "Tasmota takes the password only if the box beside it is ticked. Tell your router always to give this Pi the same address.");
        if (!terminal.isUnattended()) {
            terminal.text("Press Enter when the plugs are ready", "");
        }
    }

    private BrokerAddress askAddress(String otherwise) {
        while (true) {
            // Home Assistant's address, as a browser shows it, names the right computer but its web port.
            String answer = terminal.text("The broker's name or address", otherwise)
                    .replaceFirst("(?i)^https?://([^:/]+).*", "$1");
            Optional<BrokerAddress> address = BrokerAddress.parse(answer);
            if (address.isPresent()) {
                return address.get();
            }
            terminal.say("Type it like 192.168.1.20, homeassistant.local or ssl://broker.local:8883.");
        }
    }

    private Optional<String> join(BrokerAddress address) throws IOException, InterruptedException {
        moveTo(address);
        terminal.say("Trying " + address + "...");
        Optional<BrokerFault> problem = probe();
        if (needs(problem, Kind.CERTIFICATE) && address.tls()) {
            terminal.say("The broker's certificate is not trusted here.");
            String file = terminal.text("The file with its authority's certificate, if you have one", "");
            if (!file.isEmpty()) {
                problem = trust(box.host.typedPath(file));
            }
        }
        if (needs(problem, Kind.LOGIN)) {
            terminal.say(
                    "The broker wants a login. For Home Assistant, make a user for Occipi under Settings, People.");
            String user = terminal.text("User name", box.settings.text("mqtt.username"));
            if (!user.isEmpty()) {
                String password = terminal.secret("Password");
                box.set("mqtt.username", user);
                box.settings = box.settings.without("mqtt.password_file");
                if (!password.isBlank()) {
                    box.set("mqtt.password_file", box.storeSecret("mqtt-password", password));
                }
                problem = probe();
            }
        }
        if (problem.isEmpty()) {
            String prefix = box.mqtt().prefix();
            avoidOtherBox();
            problem = box.mqtt().prefix().equals(prefix) ? problem : probe();
        }
        if (problem.isEmpty()) {
            terminal.say("OK: the broker lets Occipi in and passes its messages.");
        }
        return problem.map(BrokerFault::message);
    }

    /** The service can read neither a home folder nor /tmp, so it gets a copy. */
    private Optional<BrokerFault> trust(Path authority) throws IOException {
        box.set("mqtt.ca_file", authority);
        Optional<BrokerFault> problem = probe();
        if (!needs(problem, Kind.CERTIFICATE) && Files.isRegularFile(authority)) {
            box.set("mqtt.ca_file", box.store("mqtt-ca", ".pem", Files.readAllBytes(authority)));
        }
        return problem;
    }

    private boolean needs(Optional<BrokerFault> problem, Kind remedy) {
        return !terminal.isUnattended()
                && problem.filter(fault -> fault.kind() == remedy).isPresent();
    }

    /** A password is never offered to another broker than its own, unless the command line names that broker. */
    private void moveTo(BrokerAddress address) {
        if (!address.equals(box.config().mqtt().broker().address())) {
            box.set("mqtt.url", address);
            if (!address.equals(given)) {
                box.settings = box.settings.without("mqtt.password_file").without("mqtt.username");
            }
            if (!address.tls()) {
                box.settings = box.settings.without("mqtt.ca_file");
            }
        }
    }

    /** Two boxes under one prefix throw each other off the broker. This one is new or stopped, so "online" is another. */
    private void avoidOtherBox() throws InterruptedException {
        for (int number = 2; (box.isFirstRun || box.managesService()) && isOnline(box.mqtt()); number++) {
            terminal.say("Another Occipi already uses the name " + box.mqtt().prefix() + " on this broker.");
            String name = terminal.text("A name for this one, such as its room", "home" + number);
            box.set(
                    "mqtt.prefix",
                    "occipi/"
                            + name.toLowerCase(Locale.ROOT)
                                    .replaceAll("[^\\p{L}\\d]+", "-")
                                    .replaceFirst("(.{40}).*", "$1"));
        }
    }

    private static boolean isOnline(MqttConfig mqtt) throws InterruptedException {
        Set<String> signs = new HashSet<>();
        try (BrokerSession session = new BrokerSession(mqtt.broker())) {
            session.bus().subscribe(mqtt.topic("status"), status -> signs.add(status.payload()));
            session.bus().subscribe(mqtt.topic("health"), report -> signs.add(report.retained() ? "" : "health"));
            // The status alone may be left over from a power cut.
            return session.connect()
                    && session.await(() -> signs.contains("online"), RETAINED_WAIT)
                    && session.await(() -> signs.contains("health"), HEALTH_WAIT);
        }
    }

    private Optional<BrokerFault> probe() {
        try {
            return box.mqtt().diagnose();
        } catch (ConfigException e) {
            Kind kind =
                    switch (e.key()) {
                        case "mqtt.username", "mqtt.password_file" -> Kind.LOGIN;
                        case "mqtt.ca_file" -> Kind.CERTIFICATE;
                        default -> Kind.OTHER;
                    };
            return Optional.of(new BrokerFault(kind, String.valueOf(e.getMessage())));
        }
    }
}
