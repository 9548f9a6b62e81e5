package io.tsadc.kura.record.store;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Limits what is written in a day, to spare the flash and to keep a storm of causes from pushing out all older records.
 * What an account writes is a debt that time pays off. Three quarters of the quota may be owed at once, and one quarter
 * is paid off in a day, so no day sees more than the quota. Safe for any thread.
 */
final class Allowance {
    private static final double DAY_SECONDS = 86_400;
    private static final double OWED_SHARE = 0.75;
    // One account may owe this share of the quota, or the least burst if that is more.
    private static final double BURST_SHARE = 0.125;
    private static final double LEAST_BURST_BYTES = 8 << 20;
    // An account that owes something must leave others this share of its debt.
    private static final double LEFT_SHARE = 0.25;

    private final Map<Account, Double> owedBytes = new HashMap<>();
    private long paidNanos;

    record Account(String job, String source, String cause) {}

    Allowance(long nanos) {
        this.paidNanos = nanos;
    }

    /** Adds to an account's debt, or returns false if that would be too much. */
    synchronized boolean take(Account account, long bytes, long quotaBytes, long nanos) {
        payOff(owedBytes, (double) (nanos - paidNanos) / 1e9, quotaBytes);
        paidNanos = nanos;
        double own = owedBytes.getOrDefault(account, 0.0);
        double left = OWED_SHARE * (double) quotaBytes
                - owedBytes.values().stream().mapToDouble(Double::doubleValue).sum()
                - (double) bytes;
        double most = Math.min(Math.max(BURST_SHARE * (double) quotaBytes, LEAST_BURST_BYTES), left / LEFT_SHARE);
        if (left < 0 || (own > 0 && own + (double) bytes > most)) {
            return false;
        }
        owedBytes.put(account, own + (double) bytes);
        return true;
    }

    /** Adds what is still owed for earlier records, so that a gateway that keeps restarting gains nothing by it. */
    synchronized void recall(Collection<RecordInfo> records, long quotaBytes, long nowUs) {
        Map<Account, Double> recalled = new HashMap<>();
        long paidUs = Long.MIN_VALUE;
        for (RecordInfo record : records.stream()
                .filter(one -> one.startUs() <= nowUs)
                .sorted(Comparator.comparingLong(RecordInfo::startUs))
                .toList()) {
            payOff(recalled, ((double) record.startUs() - (double) paidUs) / 1e6, quotaBytes);
            paidUs = record.startUs();
            recalled.merge(
                    new Account(record.job(), record.source(), record.cause()), (double) record.bytes(), Double::sum);
        }
        payOff(recalled, ((double) nowUs - (double) paidUs) / 1e6, quotaBytes);
        recalled.forEach((account, bytes) -> owedBytes.merge(account, bytes, Math::max));
    }

    /** Shares the payment equally, so that a small debt is soon gone whatever the others owe. */
    private static void payOff(Map<Account, Double> debts, double seconds, long quotaBytes) {
        double payment = (1 - OWED_SHARE) * (double) quotaBytes * seconds / DAY_SECONDS;
        List<Map.Entry<Account, Double>> smallestFirst =
                debts.entrySet().stream().sorted(Map.Entry.comparingByValue()).toList();
        for (int i = 0; i < smallestFirst.size(); i++) {
            Map.Entry<Account, Double> debt = smallestFirst.get(i);
            double paid = Math.min(debt.getValue(), payment / (smallestFirst.size() - i));
            debt.setValue(debt.getValue() - paid);
            payment -= paid;
        }
        debts.values().removeIf(bytes -> bytes <= 0);
    }
}
