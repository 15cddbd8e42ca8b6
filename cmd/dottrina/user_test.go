package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/account"
	"github.com/dottrina/dottrina/internal/store"
)

func TestUsers(t *testing.T) {
	in := newInstance(t)
	signsIn := func(name, password string) bool {
		st, err := store.Open(t.Context(), filepath.Join(in.dir, "data"), store.Options{})
		if err != nil {
			t.Fatal(err)
		}
		defer func() { _ = st.Close() }()
		_, err = account.New(st).Verify(t.Context(), name, password, "test")
		return err == nil
	}
	add := in.process("user", "add", "Anna", "--role", "admin")
	add.Stdin = strings.NewReader("\ufeffsaved by Notepad\r\nsecond line")
	if out, err := add.CombinedOutput(); err != nil || !signsIn("anna", "saved by Notepad") {
		t.Fatalf("a piped password: %v: %s", err, out)
	}
	printed, _ := in.run(0, "user", "password", "anna")
	if signsIn("anna", "saved by Notepad") || !signsIn("anna", strings.Fields(printed)[1]) {
		t.Errorf("after %q", printed)
	}

	if stdout, _ := in.run(1, "user", "add", "anna"); stdout != "" {
		t.Errorf("a refusal printed %q", stdout)
	}
	in.run(2, "user", "add", "ugo", "--role", "king")
	in.run(1, "user", "remove", "anna")
	in.run(1, "user", "role", "ugo", "editor")
	in.run(0, "user", "add", "ugo")
	in.run(0, "user", "role", "ugo", "administrator")
	in.run(0, "user", "remove", "anna")
	stdout, _ := in.run(0, "user", "list", "--json")
	users := decode[map[string][]store.User](t, stdout)["users"]
	if len(users) != 1 || users[0].Role != store.Administrator || strings.Contains(stdout, "argon2") {
		t.Errorf("the users are %s", stdout)
	}
}
