package org.occipi.edge.daemon;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.occipi.edge.decode.Step;
import org.occipi.edge.service.Service;
import org.occipi.hal.internal.Worker;

/** The daemon's services as one. They are called in the order added. */
final class Services implements Service {
    private final List<Service> parts = new ArrayList<>();

    <S extends Service> S add(S service) {
        parts.add(service);
        return service;
    }

    @Override
    public void onStep(Step step, long takenNs, long nowNs) {
        for (int i = 0; i < parts.size(); i++) {
            parts.get(i).onStep(step, takenNs, nowNs);
        }
    }

    @Override
    public void onEeg(boolean flowing, long nowNs) {
        parts.forEach(part -> part.onEeg(flowing, nowNs));
    }

    @Override
    public void tick(long nowNs) {
        for (int i = 0; i < parts.size(); i++) {
            parts.get(i).tick(nowNs);
        }
    }

    @Override
    public long idleNs(long nowNs) {
        long idleNs = MAX_IDLE_NS;
        for (int i = 0; i < parts.size(); i++) {
            idleNs = Math.min(idleNs, parts.get(i).idleNs(nowNs));
        }
        return Math.max(TICK_NS, idleNs);
    }

    @Override
    public void report(Map<String, Object> health) {
        parts.forEach(part -> part.report(health));
    }

    @Override
    @SuppressWarnings("deprecation") // Deprecated only for programs outside Occipi.
    public List<Worker> workers() {
        return parts.stream().flatMap(part -> part.workers().stream()).toList();
    }
}
