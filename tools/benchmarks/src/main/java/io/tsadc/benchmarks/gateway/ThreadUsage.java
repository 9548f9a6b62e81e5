package io.tsadc.benchmarks.gateway;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a thread has used, by the kernel's count.
 *
 * @param role what the thread is for; threads of one role are reported together
 * @param wakeUps the times that it went to sleep of its own accord
 */
record ThreadUsage(String role, long cpuNanos, long wakeUps) {
    private static final String SLEEPS = "voluntary_ctxt_switches:";
    // By the start of a thread's name, of which the kernel keeps 15 characters.
    private static final Map<String, String> ROLES = Map.of(
            "tsadc-drain", "drain",
            "tsadc-engine", "engine",
            "tsadc-job", "job",
            "tsadc-publish", "publish",
            "tsadc-super", "supervisor",
            "MQTT", "mqtt",
            "C1 Compiler", "compiler",
            "C2 Compiler", "compiler",
            "VM Thread", "collector");

    /** Reads the threads of a process, by their ids. */
    static Map<String, ThreadUsage> of(long pid) throws IOException {
        Map<String, ThreadUsage> threads = new HashMap<>();
        try (DirectoryStream<Path> tasks = Files.newDirectoryStream(Path.of("/proc/" + pid + "/task"))) {
            for (Path task : tasks) {
                try {
                    threads.put(task.getFileName().toString(), read(task));
                } catch (IOException ended) {
                    // It ended after the folder was listed.
                }
            }
        }
        return threads;
    }

    private static ThreadUsage read(Path task) throws IOException {
        String name = Files.readString(task.resolve("comm"));
        String role = ROLES.keySet().stream()
                .filter(name::startsWith)
                .map(ROLES::get)
                .findAny()
                .orElse("other");
        long cpuNanos =
                Long.parseLong(Files.readString(task.resolve("schedstat")).split(" ", 2)[0]);
        long wakeUps = Files.readAllLines(task.resolve("status")).stream()
                .filter(line -> line.startsWith(SLEEPS))
                .mapToLong(
                        line -> Long.parseLong(line.substring(SLEEPS.length()).strip()))
                .sum();
        return new ThreadUsage(role, cpuNanos, wakeUps);
    }

    /** Returns what each role used between two readings. */
    static Map<String, ThreadUsage> between(Map<String, ThreadUsage> before, Map<String, ThreadUsage> after) {
        Map<String, ThreadUsage> roles = new TreeMap<>();
        after.forEach((id, usage) -> roles.merge(
                usage.role,
                usage.plus(before.getOrDefault(id, new ThreadUsage("", 0, 0)), -1),
                (sum, more) -> sum.plus(more, 1)));
        return roles;
    }

    /** Returns the share of one core that these roles took in this time. */
    static double cpuPercent(Map<String, ThreadUsage> roles, double seconds) {
        return (double) roles.values().stream().mapToLong(ThreadUsage::cpuNanos).sum() / 1e7 / seconds;
    }

    private ThreadUsage plus(ThreadUsage other, int sign) {
        return new ThreadUsage(role, cpuNanos + sign * other.cpuNanos, wakeUps + sign * other.wakeUps);
    }
}
