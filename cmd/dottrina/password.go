package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"github.com/dottrina/dottrina/internal/account"
)

// withNewPassword gives fn the password that the operator chooses, or else one that it makes up and
// prints. A password is never an argument, which other users of the machine could read.
func (a *app) withNewPassword(ctx context.Context, fn func(password string) error) error {
	chosen, err := a.readPassword(ctx)
	if err != nil {
		return fmt.Errorf("reading the password: %w", err)
	}
	password := cmp.Or(chosen, account.NewPassword())
	if err = fn(password); err == nil && chosen == "" {
		fmt.Fprintln(a.stdout, "Password:", password)
	}
	return err
}

func (a *app) readPassword(ctx context.Context) (string, error) {
	f, isFile := a.stdin.(*os.File)
	if !isFile || !term.IsTerminal(int(f.Fd())) {
		line, err := bufio.NewReader(a.stdin).ReadString('\n')
		if errors.Is(err, io.EOF) {
			err = nil
		}
		return strings.TrimPrefix(strings.TrimRight(line, "\r\n"), "\ufeff"), err
	}
	// In raw mode Ctrl-C ends the line, and the terminal gets its echo back.
	before, err := term.MakeRaw(int(f.Fd()))
	if err != nil {
		return "", err
	}
	defer func() { _ = term.Restore(int(f.Fd()), before) }()
	terminal := term.NewTerminal(struct {
		io.Reader
		io.Writer
	}{f, a.stderr}, "")
	ask := func(prompt string) (string, error) {
		answer, err := terminal.ReadPassword(prompt)
		if errors.Is(err, io.EOF) { // Ctrl-C or Ctrl-D
			fmt.Fprintln(terminal)
			err = errors.New("cancelled, so nothing was changed")
		}
		return answer, err
	}
	first, err := ask("Password (empty to have one made up): ")
	if err != nil || first == "" {
		return "", cmp.Or(ctx.Err(), err)
	}
	second, err := ask("Again: ")
	if err == nil && second != first {
		err = errors.New("the two differ")
	}
	return first, err
}
