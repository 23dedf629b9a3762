package org.occipi.tools.evaluate;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.occipi.hal.io.Json;

/** Something that a person is to do from sleep, and the box on which they try. Every other light has an event. */
sealed interface Course {
    String MENU = "room";
    int MENU_ITEMS = 8;

    /**
     * A box and a goal.
     *
     * @param sections of a configuration file
     * @param light has the action, or the menu that holds it
     * @param name begins the box's question about it
     * @param topic shows that it has happened
     */
    record Goal(Map<String, Object> sections, int light, String name, String topic, int fewestLooks) {}

    /** Its name in JSON. */
    String key();

    /** With a place for the mode. */
    String title();

    int inTimeS();

    /** {@code bestFirst} are the lights as a calibration, or else their frequency, ranks them. */
    Goal goal(List<Double> hertz, List<Integer> bestFirst);

    /** Whether the box knows the person's weak lights. */
    default boolean isSuited() {
        return true;
    }

    static List<Course> lamps() {
        return Arrays.stream(Interaction.values()).<Course>map(Lamp::new).toList();
    }

    static List<Course> withOneLight() {
        return List.of(new OneLight(false), new OneLight(true));
    }

    static List<Course> menus(int item) {
        return List.of(new MenuItem(item, "auto"), new MenuItem(item, "stepping"));
    }

    /** A lamp on the best light. */
    record Lamp(Interaction interaction) implements Course {
        @Override
        public String key() {
            return interaction.key();
        }

        @Override
        public String title() {
            return "From sleep to lamp, %s: " + interaction.label();
        }

        @Override
        public int inTimeS() {
            return 30;
        }

        @Override
        public boolean isSuited() {
            return interaction == Interaction.TWO_LOOKS;
        }

        @Override
        public Goal goal(List<Double> hertz, List<Integer> bestFirst) {
            int light = bestFirst.get(0);
            Map<String, Object> control = control(interaction, hertz, light, Map.of("switch", "lamp"));
            Map<String, Object> sections = Json.object("switches", switches(List.of("lamp")), "control", control);
            return new Goal(sections, light, "lamp", "lamp", interaction.fewestLooks(hertz.size()));
        }
    }

    /** The lamp on the one light that flickers in sleep, or a call on the next best. */
    record OneLight(boolean calls) implements Course {
        @Override
        public String key() {
            return calls ? "call" : "lamp";
        }

        @Override
        public String title() {
            return "From sleep with one light to " + key() + ", %s";
        }

        @Override
        public int inTimeS() {
            return 40;
        }

        @Override
        public Goal goal(List<Double> hertz, List<Integer> bestFirst) {
            Goal lamp = new Lamp(Interaction.TWO_LOOKS).goal(hertz, bestFirst);
            Map<String, Object> sections = lamp.sections();
            sections.put("stimulus", Map.of("asleep", "one"));
            if (!calls) {
                return new Goal(sections, lamp.light(), lamp.name(), lamp.topic(), 3);
            }
            sections.put("control", control(Interaction.TWO_LOOKS, hertz, bestFirst.get(1), Map.of("call", true)));
            return new Goal(sections, bestFirst.get(1), "call", SimulatedBox.PREFIX + "/call", 3);
        }
    }

    /** One of eight switches, counted from 1, in a menu on the best light. */
    record MenuItem(int item, String layout) implements Course {
        @Override
        public String key() {
            return layout;
        }

        @Override
        public String title() {
            return "From sleep to item " + item + " of " + MENU_ITEMS + ", %s: menu_layout " + layout;
        }

        @Override
        public int inTimeS() {
            return 60;
        }

        @Override
        public Goal goal(List<Double> hertz, List<Integer> bestFirst) {
            List<String> names = IntStream.rangeClosed(1, MENU_ITEMS)
                    .mapToObj(i -> "item" + i)
                    .toList();
            Map<String, Object> control = control(Interaction.TWO_LOOKS, hertz, bestFirst.get(0), Map.of("menu", MENU));
            control.put("menu_layout", layout);
            control.put(
                    "menus",
                    Map.of(
                            MENU,
                            names.stream().map(name -> Map.of("switch", name)).toList()));
            String name = names.get(item - 1);
            boolean steps = layout.equals("stepping") || hertz.size() < 3;
            int choices = steps ? item : (int) Math.ceil(Math.log(MENU_ITEMS) / Math.log(hertz.size() - 1.0) - 1e-9);
            return new Goal(
                    Json.object("switches", switches(names), "control", control),
                    bestFirst.get(0),
                    name,
                    name,
                    3 + choices);
        }
    }

    private static Map<String, Object> control(
            Interaction interaction, List<Double> hertz, int light, Map<String, Object> action) {
        Map<String, Object> targets = Interaction.eventOnEveryLight(hertz);
        targets.put(hertz.get(light).toString(), action);
        return interaction.control(targets, true);
    }

    private static Map<String, Object> switches(List<String> names) {
        Map<String, Object> switches = new LinkedHashMap<>();
        names.forEach(name -> switches.put(name, Json.object("kind", "plain", "topic", name)));
        return switches;
    }
}
