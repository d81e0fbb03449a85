package dev.hopstream.logs.read;

import dev.hopstream.logs.format.Damage;
import dev.hopstream.logs.format.Names;
import dev.hopstream.logs.format.RecordReader;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.NameTable;

/** Gathers a log's known names. Those of a batch count only once that batch is whole, since a torn tail is cut off. */
final class LoggedNames {
    final Dictionary dictionary = new Dictionary();
    private final NameTable pending = new NameTable();

    /** Returns whether the record has any new name. One that only repeats names belongs to a snapshot. */
    boolean read(RecordReader record) throws Damage {
        int before = pending.size();
        NameTable knownNames = dictionary.knownNames();
        Names.read(record, (number, name) -> {
            int known = knownNames.find(name);
            record.require(
                    number == (known != NameTable.ABSENT ? known : knownNames.size() + pending.findOrAdd(name)),
                    "a name is out of place");
        });
        return pending.size() > before;
    }

    void commit() {
        for (int number = 0; number < pending.size(); number++) {
            dictionary.knownNames().findOrAdd(pending.get(number));
        }
        pending.clear();
    }
}
