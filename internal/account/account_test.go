package account

import (
	"errors"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/dottrina/dottrina/internal/store"
)

const secret = "perch\u00e9 no, davvero"

// withAnna returns accounts with one administrator, and the clock that they go by.
func withAnna(t *testing.T) (*Accounts, store.User, *time.Time) {
	t.Helper()
	now := time.Date(2026, 1, 1, 12, 0, 0, 0, time.UTC)
	clock := func() time.Time { return now }
	st, err := store.Open(t.Context(), t.TempDir(), store.Options{Clock: clock})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = st.Close() })
	a := New(st)
	a.Now = clock
	anna, err := a.Add(t.Context(), " Anna ", store.Administrator, secret)
	if err != nil {
		t.Fatal(err)
	}
	return a, anna, &now
}

func TestVerify(t *testing.T) {
	a, anna, _ := withAnna(t)
	if !strings.HasPrefix(anna.Password, "$argon2id$v=19$m=19456,t=2,p=1$") {
		t.Errorf("the hash is %s", anna.Password)
	}
	if got, err := a.Verify(t.Context(), "ANNA", "perche\u0301 no, davvero", "c"); err != nil || got.ID != anna.ID {
		t.Errorf("as a Mac types it: %v, %v", got, err)
	}
	for _, login := range [][2]string{{"anna", secret + " "}, {"anna", ""}, {"ugo", secret}, {"", ""}, {"ugo", ""}} {
		if _, err := a.Verify(t.Context(), login[0], login[1], "c"); !errors.Is(err, ErrWrongLogin) {
			t.Errorf("%q: %v", login, err)
		}
	}
}

func TestHashOfAnotherCostStillMatches(t *testing.T) {
	if hash := (cost{64, 1, 2}).hash(secret, []byte("some salt")); !matches(hash, secret) || matches(hash, "other") {
		t.Errorf("%s matches wrongly", hash)
	}
}

func TestBadAccountsAreRefused(t *testing.T) {
	a, _, _ := withAnna(t)
	for login, want := range map[[2]string]error{
		{"ANNA", secret}: store.ErrNameTaken, {"a b", secret}: ErrName, {"<b>", secret}: ErrName, {"", secret}: ErrName,
		{"ugo", "corta"}: ErrWeakPassword, {"ugo", "abababababab"}: ErrWeakPassword,
		{"ugo.esempi.2", "Ugo.Esempi.2"}: ErrWeakPassword,
	} {
		if _, err := a.Add(t.Context(), login[0], store.Reader, login[1]); !errors.Is(err, want) {
			t.Errorf("%q: %v, want %v", login, err, want)
		}
	}
}

func TestGuessesAreThrottled(t *testing.T) {
	a, _, now := withAnna(t)
	try := func(password, client string) error {
		_, err := a.Verify(t.Context(), "anna", password, client)
		return err
	}
	for i := range 5 {
		if err := errors.Join(try(secret, "stranger"), try(strconv.Itoa(i), "stranger")); !errors.Is(err, ErrWrongLogin) {
			t.Fatalf("guess %d: %v", i, err)
		}
	}
	wait, throttled := errors.AsType[WaitError](try(secret, "stranger"))
	if !throttled {
		t.Fatal("the sixth guess was heard")
	}
	if err := try(secret, "owner"); err != nil {
		t.Errorf("the owner is locked out: %v", err)
	}
	*now = now.Add(wait.Duration + time.Second)
	if err := try(secret, "stranger"); err != nil {
		t.Errorf("after the wait: %v", err)
	}
}

func TestSessionsEnd(t *testing.T) {
	for name, end := range map[string]func(*Accounts, store.User, *time.Time) error{
		"with time": func(_ *Accounts, u store.User, now *time.Time) error {
			*now = now.Add(Lifetime(u))
			return nil
		},
		"with the password": func(a *Accounts, u store.User, _ *time.Time) error {
			return a.ChangePassword(t.Context(), u, NewPassword())
		},
		"with the role": func(a *Accounts, u store.User, _ *time.Time) error { return a.SetRole(t.Context(), u, store.Reader) },
		"with the user": func(a *Accounts, u store.User, _ *time.Time) error { return a.RemoveUser(t.Context(), u) },
	} {
		a, _, now := withAnna(t)
		ugo, addErr := a.Add(t.Context(), "ugo", store.Editor, secret)
		token, startErr := a.StartSession(t.Context(), ugo, Lifetime(ugo))
		before, beforeErr := a.Session(t.Context(), token)
		endErr := end(a, ugo, now)
		after, afterErr := a.Session(t.Context(), token)
		err := errors.Join(addErr, startErr, beforeErr, endErr, afterErr)
		if err != nil || before.ID != ugo.ID || after.ID != 0 {
			t.Errorf("%s: the session was %q's and is %q's: %v", name, before.Name, after.Name, err)
		}
	}
}

func TestLastAdministratorStays(t *testing.T) {
	a, anna, _ := withAnna(t)
	for _, err := range []error{a.SetRole(t.Context(), anna, store.Editor), a.RemoveUser(t.Context(), anna)} {
		if !errors.Is(err, store.ErrLastAdministrator) {
			t.Errorf("got %v", err)
		}
	}
	if got, err := a.Find(t.Context(), "anna"); got.Role != store.Administrator {
		t.Errorf("anna is %+v: %v", got, err)
	}
}
