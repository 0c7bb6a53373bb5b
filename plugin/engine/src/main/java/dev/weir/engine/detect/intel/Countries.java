package dev.weir.engine.detect.intel;

import com.maxmind.db.CHMCache;
import com.maxmind.db.Reader;
import dev.weir.engine.base.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Map;

/** The country of each address, from a MaxMind database. Any thread may ask. */
final class Countries {
    private static final String DATABASE = "geoip-database";

    private final Reader reader;

    Countries(Settings settings) throws DataException {
        String name =
                settings.text(DATABASE).orElseThrow(() -> new DataException("geoip needs the setting " + DATABASE));
        Path file = Folders.path(name);
        try {
            DataLines.checkOrdinary(file);
        } catch (IOException e) {
            throw new DataException(file, e);
        }
        try {
            // A mapped file would end the process if an updater rewrote it in place.
            reader = new Reader(file.toFile(), Reader.FileMode.MEMORY, new CHMCache());
        } catch (IOException | RuntimeException e) {
            throw new DataException(file + ": cannot be read as a MaxMind database");
        }
    }

    /** The ISO code of an address's country, or empty if the database has none. */
    String of(Address address) throws DataException {
        if (address.version() > reader.getMetadata().ipVersion()) {
            return "";
        }
        try {
            Map<?, ?> place = reader.get(InetAddress.getByAddress(address.bytes()), Map.class);
            return place != null
                            && place.get("country") instanceof Map<?, ?> country
                            && country.get("iso_code") instanceof String code
                    ? code
                    : "";
        } catch (IOException | RuntimeException e) {
            throw new DataException("the database is damaged");
        }
    }
}
