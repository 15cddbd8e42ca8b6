package store

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"database/sql"
	"time"
)

func tokenDigest(token string) []byte {
	sum := sha256.Sum256([]byte(token))
	return sum[:]
}

// StartSession returns the secret token of a new session. It also forgets those that have expired.
func (s *Store) StartSession(ctx context.Context, u User, lifetime time.Duration) (string, error) {
	token := rand.Text()
	return token, s.write(ctx, func(tx *sql.Tx) error {
		if _, err := tx.ExecContext(ctx, `DELETE FROM sessions WHERE expires <= ?`, s.now().Unix()); err != nil {
			return err
		}
		// The password may have been replaced while it was being checked.
		_, err := tx.ExecContext(ctx, `INSERT INTO sessions SELECT ?, id, ? FROM users
			WHERE id = ? AND password = ?`, tokenDigest(token), s.now().Add(lifetime).Unix(), u.ID, u.Password)
		return err
	})
}

// Session returns whose session a token is, or the zero user if it is nobody's any more.
func (s *Store) Session(ctx context.Context, token string) (User, error) {
	found, err := collect(ctx, s.reader, scanUser,
		selectUsers+` WHERE id = (SELECT user_id FROM sessions WHERE digest = ? AND expires > ?)`,
		tokenDigest(token), s.now().Unix())
	if len(found) == 0 {
		return User{}, err
	}
	return found[0], nil
}

// EndSession makes a token worthless.
func (s *Store) EndSession(ctx context.Context, token string) error {
	return s.write(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `DELETE FROM sessions WHERE digest = ?`, tokenDigest(token))
		return err
	})
}
