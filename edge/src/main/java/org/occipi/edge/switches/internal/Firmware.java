package org.occipi.edge.switches.internal;

import java.util.Map;
import java.util.stream.Stream;

/** How the devices of one firmware make themselves known on a broker. */
interface Firmware {
    /** Where they do, given what they have said so far. */
    Stream<String> filters(Announcements heard);

    /** The topic under which to keep a message, if others on its own topic would replace it. */
    default String fileUnder(String topic, String payload) {
        return topic;
    }

    /** Topics and payloads that make them say more. None may switch anything. */
    default Stream<Map.Entry<String, String>> requests(Announcements heard) {
        return Stream.empty();
    }

    Stream<Candidate> candidates(Announcements heard);
}
