package dev.weir.ids.log.sink;

import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.Connection;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.JedisClientConfig;
import redis.clients.jedis.Protocol;
import redis.clients.jedis.exceptions.JedisException;

/** A Redis list, channel or stream. Commands are pipelined, and a record counts as sent once the server has answered. */
final class RedisDestination implements Destination {
    private static final int DEFAULT_PORT = 6379;
    private static final int DEFAULT_STREAM_LENGTH = 100_000;
    private static final int PIPELINE_DEPTH = 256;
    private static final int TIMEOUT_MILLIS = 5000;

    private final HostAndPort server;
    private final JedisClientConfig login;
    private final Protocol.Command command;
    private final List<String> leadingArguments = new ArrayList<>();
    private @Nullable Connection connection;

    RedisDestination(Settings options) {
        server =
                new HostAndPort(options.text("server").orElse("127.0.0.1"), (int) options.number("port", DEFAULT_PORT));
        login = DefaultJedisClientConfig.builder()
                .user(options.text("username").orElse(null))
                .password(options.text("password").orElse(null))
                .timeoutMillis(TIMEOUT_MILLIS)
                .build();
        command = switch (options.text("mode").orElse("list")) {
            case "list", "lpush" -> Protocol.Command.LPUSH;
            case "rpush" -> Protocol.Command.RPUSH;
            case "channel", "publish" -> Protocol.Command.PUBLISH;
            case "stream", "xadd" -> Protocol.Command.XADD;
            default -> throw new SettingException(options, "mode", "expected list, rpush, channel or stream");
        };
        leadingArguments.add(options.text("key").orElse("suricata"));
        if (command == Protocol.Command.XADD) {
            long longest = options.number("stream-maxlen", DEFAULT_STREAM_LENGTH);
            if (longest > 0) {
                String exactness = options.flag("stream-trim-exact", false) ? "=" : "~";
                leadingArguments.addAll(List.of("MAXLEN", exactness, Long.toString(longest)));
            }
            leadingArguments.addAll(List.of("*", "eve"));
        }
    }

    @Override
    public String name() {
        return "Redis at " + server;
    }

    @Override
    public void open() throws IOException {
        try {
            connection = new Connection(server, login);
        } catch (JedisException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    public void send(RecordBlock block) throws IOException {
        Connection redis = Objects.requireNonNull(connection);
        try {
            while (block.sent() < block.count()) {
                int first = block.sent();
                int end = Math.min(block.count(), first + PIPELINE_DEPTH);
                for (int record = first; record < end; record++) {
                    redis.sendCommand(command, arguments(block.message(record)));
                }
                for (int record = first; record < end; record++) {
                    redis.getOne();
                    block.markSentUpTo(block.end(record));
                }
            }
        } catch (JedisException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            Objects.requireNonNull(connection).close();
        } catch (JedisException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private byte[][] arguments(byte[] message) {
        byte[][] arguments = new byte[leadingArguments.size() + 1][];
        for (int i = 0; i < leadingArguments.size(); i++) {
            arguments[i] = leadingArguments.get(i).getBytes(StandardCharsets.UTF_8);
        }
        arguments[leadingArguments.size()] = message;
        return arguments;
    }
}
