package store

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/dottrina/dottrina/record"
)

// A Role is what a user may do. Each may do all that the one before it may.
type Role string

// The roles.
const (
	Reader        Role = "reader"
	Editor        Role = "editor"
	Administrator Role = "administrator"
)

// Roles lists the roles, least first.
func Roles() []Role { return []Role{Reader, Editor, Administrator} }

// AtLeast reports whether r may do all that other may. The empty role is a stranger's.
func (r Role) AtLeast(other Role) bool {
	return slices.Index(Roles(), r) >= slices.Index(Roles(), other)
}

// A User has an account.
type User struct {
	ID      int64     `json:"-"`
	Name    string    `json:"name"`
	Role    Role      `json:"role"`
	Created time.Time `json:"created"`
	Profile Profile   `json:"profile,omitzero"`
	// Password is the hash of one.
	Password string `json:"-"`
}

// A Profile is what users choose to say of themselves.
type Profile struct {
	Kind     string          `json:"kind,omitempty"`
	Branches []record.Branch `json:"branches,omitempty"`
	Language string          `json:"language,omitempty"`
}

// What can be wrong with a change to the users.
var (
	ErrNoUser            = errors.New("no such user")
	ErrNameTaken         = errors.New("another user has that name")
	ErrLastAdministrator = errors.New("that would leave no administrator: make another one first")
)

const selectUsers = `SELECT id, name, role, password, profile, created FROM users`

func scanUser(rows *sql.Rows) (u User, err error) {
	var profile []byte
	var created int64
	if err := rows.Scan(&u.ID, &u.Name, &u.Role, &u.Password, &profile, &created); err != nil {
		return u, err
	}
	u.Created = time.Unix(created, 0).UTC()
	return u, json.Unmarshal(profile, &u.Profile)
}

// Users returns the users in order of name.
func (s *Store) Users(ctx context.Context) ([]User, error) {
	return collect(ctx, s.reader, scanUser, selectUsers+` ORDER BY name`)
}

// User returns the user of that name, or [ErrNoUser].
func (s *Store) User(ctx context.Context, name string) (User, error) {
	found, err := collect(ctx, s.reader, scanUser, selectUsers+` WHERE name = ?`, name)
	switch {
	case err != nil:
		return User{}, fmt.Errorf("reading the user %s: %w", name, err)
	case len(found) == 0:
		return User{}, fmt.Errorf("%w: %s", ErrNoUser, name)
	}
	return found[0], nil
}

// AddUser returns the new user, or [ErrNameTaken].
func (s *Store) AddUser(ctx context.Context, name string, role Role, passwordHash string) (User, error) {
	u := User{Name: name, Role: role, Password: passwordHash, Created: s.now().UTC().Truncate(time.Second)}
	err := s.write(ctx, func(tx *sql.Tx) error {
		return tx.QueryRowContext(ctx, `INSERT INTO users (name, role, password, profile, created)
			VALUES (?, ?, ?, '{}', ?) ON CONFLICT (name) DO NOTHING RETURNING id`,
			name, string(role), passwordHash, u.Created.Unix()).Scan(&u.ID)
	})
	if errors.Is(err, sql.ErrNoRows) {
		return User{}, ErrNameTaken
	}
	return u, err
}

// SetPassword replaces a user's password, and ends their sessions.
func (s *Store) SetPassword(ctx context.Context, u User, hash string) error {
	return s.changeUser(ctx, `UPDATE users SET password = ? WHERE id = ?`, hash, u.ID)
}

// SetRole changes a user's role, and ends their sessions.
func (s *Store) SetRole(ctx context.Context, u User, role Role) error {
	return s.changeUser(ctx, `UPDATE users SET role = ? WHERE id = ?`, string(role), u.ID)
}

// SetProfile replaces a user's profile.
func (s *Store) SetProfile(ctx context.Context, u User, p Profile) error {
	data, err := json.Marshal(p)
	if err != nil {
		return err
	}
	return s.changeUser(ctx, `UPDATE users SET profile = ? WHERE id = ?`, string(data), u.ID)
}

// RemoveUser deletes a user, and by triggers all that is theirs.
func (s *Store) RemoveUser(ctx context.Context, u User) error {
	return s.changeUser(ctx, `DELETE FROM users WHERE id = ?`, u.ID)
}

// changeUser runs a statement, unless it takes away the last administrator.
func (s *Store) changeUser(ctx context.Context, statement string, args ...any) error {
	return s.write(ctx, func(tx *sql.Tx) error {
		before, err := hasAdministrator(ctx, tx)
		if err != nil {
			return err
		}
		if _, err := tx.ExecContext(ctx, statement, args...); err != nil {
			return err
		}
		after, err := hasAdministrator(ctx, tx)
		if err == nil && before && !after {
			return ErrLastAdministrator
		}
		return err
	})
}

// HasAdministrator reports whether any user is one.
func (s *Store) HasAdministrator(ctx context.Context) (bool, error) {
	return hasAdministrator(ctx, s.reader)
}

func hasAdministrator(ctx context.Context, db querier) (found bool, err error) {
	err = db.QueryRowContext(ctx, `SELECT EXISTS (SELECT 1 FROM users WHERE role = ?)`, string(Administrator)).
		Scan(&found)
	return found, err
}
