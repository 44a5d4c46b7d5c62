package dev.statecheck.service;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.h2.jdbcx.JdbcConnectionPool;
import org.jspecify.annotations.Nullable;

/** An H2 database in a file, through plain JDBC. */
final class Database implements AutoCloseable {
  /** Reads the current row of a query. */
  interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** The statements of one transaction. */
  record Transaction(Connection connection) {
    /** Returns how many rows changed. */
    int update(String sql, @Nullable Object... values) {
      try (PreparedStatement statement = connection.prepareStatement(sql)) {
        return bind(statement, values).executeUpdate();
      } catch (SQLException e) {
        throw new IllegalStateException(e);
      }
    }

    <T> List<T> query(String sql, RowReader<T> reader, Object... values) {
      try (PreparedStatement statement = connection.prepareStatement(sql);
          ResultSet rows = bind(statement, values).executeQuery()) {
        List<T> found = new ArrayList<>();
        while (rows.next()) {
          found.add(reader.read(rows));
        }
        return found;
      } catch (SQLException e) {
        throw new IllegalStateException(e);
      }
    }

    private static PreparedStatement bind(PreparedStatement statement, @Nullable Object[] values)
        throws SQLException {
      for (int i = 0; i < values.length; i++) {
        statement.setObject(i + 1, values[i]);
      }
      return statement;
    }
  }

  private final JdbcConnectionPool pool;

  Database(Path file) {
    // Either of H2's defaults can lose commits in a kill. It would write them late, and into freed
    // space where its recovery may miss them. The price is a file that grows while it is open.
    String options = ";WRITE_DELAY=0;REUSE_SPACE=FALSE;LOCK_TIMEOUT=10000";
    String url = "jdbc:h2:file:" + file.toAbsolutePath() + options;
    pool = JdbcConnectionPool.create(url, "", "");
  }

  /** Commits what {@code body} does, or rolls it back if that throws. */
  <T> T inTransaction(Function<Transaction, T> body) {
    try (Connection connection = pool.getConnection()) {
      connection.setAutoCommit(false);
      try {
        T result = body.apply(new Transaction(connection));
        connection.commit();
        return result;
      } finally {
        connection.rollback();
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  int update(String sql, @Nullable Object... values) {
    return inTransaction(transaction -> transaction.update(sql, values));
  }

  <T> List<T> query(String sql, RowReader<T> reader, Object... values) {
    return inTransaction(transaction -> transaction.query(sql, reader, values));
  }

  @Override
  public void close() {
    pool.dispose();
  }
}
