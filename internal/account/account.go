// Package account has the rules for users: what may be a name or a password, and who may sign in.
package account

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/throttle"
)

// What can be wrong with what a person typed.
var (
	ErrName         = errors.New("a name has up to 64 letters, digits and the signs . _ - @ +, and no spaces")
	ErrWeakPassword = errors.New("a password needs at least 10 characters, varied, and other than the name")
	ErrWrongLogin   = errors.New("wrong name or password")
)

// A WaitError says how long it is until another password may be tried.
type WaitError struct{ time.Duration }

func (e WaitError) Error() string { return fmt.Sprintf("too many attempts: wait %v", e.Duration) }

// Accounts are the users of one store.
type Accounts struct {
	*store.Store
	// Now may be replaced.
	Now func() time.Time

	// A stranger soon runs out of guesses at a name, but cannot so easily lock its owner out.
	byPair, byClient, byName *throttle.Throttle
}

// New returns the accounts of a store.
func New(st *store.Store) *Accounts {
	return &Accounts{
		Store: st, Now: time.Now,
		byPair:   throttle.New(5*time.Minute, 5),
		byClient: throttle.New(30*time.Second, 30),
		byName:   throttle.New(time.Minute, 30),
	}
}

var validName = regexp.MustCompile(`^[\pL\pN][\pL\pN._@+-]{0,63}$`)

// plainName is the one way of writing a name.
func plainName(name string) string { return strings.ToLower(norm.NFKC.String(strings.TrimSpace(name))) }

// Find returns the user of that name, however it is capitalised, or [store.ErrNoUser].
func (a *Accounts) Find(ctx context.Context, name string) (store.User, error) {
	return a.User(ctx, plainName(name))
}

// Add creates a user.
func (a *Accounts) Add(
	ctx context.Context, name string, role store.Role, password string,
) (store.User, error) {
	name = plainName(name)
	if !validName.MatchString(name) {
		return store.User{}, ErrName
	}
	if isWeak(password, name) {
		return store.User{}, ErrWeakPassword
	}
	return a.AddUser(ctx, name, role, newHash(password))
}

// ChangePassword gives a user a new password, and ends their sessions.
func (a *Accounts) ChangePassword(ctx context.Context, u store.User, password string) error {
	if isWeak(password, u.Name) {
		return ErrWeakPassword
	}
	return a.SetPassword(ctx, u, newHash(password))
}

func isWeak(password, name string) bool {
	const shortest, fewestKinds = 10, 5
	kinds := slices.Compact(slices.Sorted(slices.Values([]rune(password))))
	return utf8.RuneCountInString(password) < shortest || len(kinds) < fewestKinds ||
		plainName(password) == name
}

// NewPassword makes up a password of 80 random bits that can be read out over the telephone.
func NewPassword() string {
	text := strings.ToLower(rand.Text())
	return text[:4] + "-" + text[4:8] + "-" + text[8:12] + "-" + text[12:16]
}

// Verify returns the user that a name and password belong to, or [ErrWrongLogin]. A client that has
// failed too often gets a [WaitError], whatever it sends.
func (a *Accounts) Verify(ctx context.Context, name, password, client string) (store.User, error) {
	if name = plainName(name); !validName.MatchString(name) {
		name = ""
	}
	// The turns are taken first, or many guesses at once would all pass.
	turns := []struct {
		*throttle.Throttle
		key string
	}{{a.byClient, client}, {a.byPair, name + " " + client}, {a.byName, name}}
	for _, turn := range turns {
		if wait := turn.Take(turn.key, a.Now()); wait > 0 {
			return store.User{}, WaitError{wait}
		}
	}
	u, err := a.User(ctx, name)
	if err != nil && !errors.Is(err, store.ErrNoUser) {
		return store.User{}, err
	}
	if !matches(u.Password, password) {
		return store.User{}, ErrWrongLogin
	}
	for _, turn := range turns {
		turn.Return(turn.key, a.Now())
	}
	return u, nil
}

// Lifetime is how long a user stays signed in. Those who can change the catalogue have a working day.
func Lifetime(u store.User) time.Duration {
	if u.Role.AtLeast(store.Editor) {
		return 12 * time.Hour
	}
	return 30 * 24 * time.Hour
}
