package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"unicode"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/console"
	"github.com/dottrina/dottrina/internal/store"
)

// An app is what the commands share: the standard streams, the global flags, and what they name.
type app struct {
	stdin  io.Reader
	stdout io.Writer        // results
	stderr *console.Console // progress and logs
	log    *slog.Logger

	dataDir, settingsFile string
	logFlags              config.Log

	// settings reads the settings file, once.
	settings func() (*config.Settings, error)
	store    *store.Store // set by open
}

func newApp(stdin io.Reader, stdout, stderr io.Writer) *app {
	a := &app{stdin: stdin, stdout: stdout, stderr: console.New(stderr)}
	a.log = a.stderr.Logger()
	a.settings = sync.OnceValues(a.loadSettings)
	return a
}

func (a *app) loadSettings() (*config.Settings, error) {
	settings, err := config.Load(a.settingsFile)
	if err != nil {
		return nil, err
	}
	a.configureLog(settings.Log)
	for _, missing := range settings.MissingFiles() {
		a.log.Warn(missing.Error())
	}
	return settings, nil
}

// open reads the settings and opens the store.
func (a *app) open(ctx context.Context) (*config.Settings, error) {
	settings, err := a.settings()
	if err == nil && a.store == nil {
		a.store, err = store.Open(ctx, a.dataDir, store.Options{Domain: settings.Provider.Identifier})
	}
	return settings, err
}

// hasStore reports whether the data folder has been used before.
func (a *app) hasStore() bool {
	_, err := os.Stat(filepath.Join(a.dataDir, store.FileName))
	return !errors.Is(err, os.ErrNotExist)
}

// openForModel lets a command that stores nothing classify as a run would, with the model that was
// adopted. It makes no data folder, and goes on without one that it cannot open.
func (a *app) openForModel(ctx context.Context) (*config.Settings, error) {
	settings, err := a.settings()
	if err == nil && settings.Selection.Model == "" && a.hasStore() {
		if _, err := a.open(ctx); err != nil {
			a.log.Warn("using the embedded model, though another may have been adopted", "error", err)
		}
	}
	return settings, err
}

func (a *app) close() {
	if a.store == nil {
		return
	}
	if err := a.store.Close(); err != nil {
		a.log.Warn("closing the store", "error", err)
	}
	a.store = nil
}

// input opens a file that the user named, or standard input for "-".
func (a *app) input(name string) (io.ReadCloser, error) {
	if name == "-" {
		return io.NopCloser(a.stdin), nil
	}
	if info, err := os.Stat(name); err == nil && info.IsDir() {
		return nil, errors.New("it is a folder: name the files in it")
	}
	f, err := os.Open(name)
	if e, ok := errors.AsType[*os.PathError](err); ok {
		return nil, fmt.Errorf("cannot open it: %w", e.Err)
	}
	return f, err
}

// json returns an encoder on standard output that writes one value a line.
func (a *app) json() *json.Encoder {
	enc := json.NewEncoder(a.stdout)
	enc.SetEscapeHTML(false)
	return enc
}

// printable keeps text from a source from sending commands to the terminal.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' {
			return ' '
		}
		return r
	}, s)
}
