package org.occipi.tools.demo;

import java.util.List;
import java.util.function.Consumer;
import org.occipi.tools.demo.Scenario.Step;

/** Goes through a scenario's tasks. A busy computer makes the box drop a command, and the person then tries again. */
final class ScenarioScript implements Script {
    private final Scenario scenario;
    private final Consumer<String> log;
    private int taskNumber;
    private boolean goalReached;
    private int stepNumber;
    private double stepStartS;

    ScenarioScript(Scenario scenario, Consumer<String> log) {
        this.scenario = scenario;
        this.log = log;
    }

    @Override
    public synchronized void observe(String deviceReport) {
        if (deviceReport.startsWith(scenario.task(taskNumber).goal())) {
            goalReached = true;
        }
    }

    @Override
    public synchronized Look at(double timeS) {
        List<Step> steps = scenario.task(taskNumber).steps();
        if (timeS - stepStartS >= steps.get(stepNumber).durationS()) {
            stepStartS += steps.get(stepNumber).durationS();
            stepNumber = (stepNumber + 1) % steps.size();
            if (stepNumber == 0 && goalReached) {
                goalReached = false;
                taskNumber++;
            } else if (stepNumber == 0) {
                log.accept("sees that nothing has happened, and tries again");
            }
        }
        return scenario.task(taskNumber).steps().get(stepNumber).look();
    }
}
