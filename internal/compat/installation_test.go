package compat

import (
	"bufio"
	"bytes"
	"cmp"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/dottrina/dottrina/internal/sitetest"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/testenv"
)

const (
	dataFolder = "data"
	password   = "tre parole inventate"
)

// An installation is a folder with the settings, the files that they name, and the data folder.
type installation struct {
	t            *testing.T
	program, dir string
}

func TestMain(m *testing.M) { testenv.Main(m) }

// install copies a folder to a place of its own.
func install(t *testing.T, from string) installation {
	t.Helper()
	in := installation{t, testenv.Dottrina(t), t.TempDir()}
	check(t, os.CopyFS(in.dir, os.DirFS(from)))
	return in
}

func (in installation) path(name ...string) string {
	return filepath.Join(in.dir, filepath.Join(name...))
}

// command splits a line at spaces. A "+" stands for a space within an argument.
func (in installation) command(line string) *exec.Cmd {
	args := strings.Fields(line)
	for i := range args {
		args[i] = strings.ReplaceAll(args[i], "+", " ")
	}
	cmd := exec.CommandContext(in.t.Context(), in.program, args...)
	cmd.Dir, cmd.Env = in.dir, append(os.Environ(), "DOTTRINA_DATA="+dataFolder, "TZ=UTC")
	return cmd
}

// exchange runs a command that must end with a status, and returns its standard output.
func (in installation) exchange(line, stdin string, status int) []byte {
	in.t.Helper()
	var stdout, stderr bytes.Buffer
	cmd := in.command(line)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(stdin), &stdout, &stderr
	if err := cmd.Run(); cmd.ProcessState.ExitCode() != status {
		in.t.Fatalf("dottrina %s: %v, want exit status %d\n%s%s", line, err, status, &stdout, &stderr)
	}
	return stdout.Bytes()
}

// run runs commands that must succeed.
func (in installation) run(lines ...string) {
	in.t.Helper()
	for _, line := range lines {
		in.exchange(line, "", 0)
	}
}

// serve runs the server until stop is called, or the test ends.
func (in installation) serve() (site *sitetest.Site, stop func()) {
	in.t.Helper()
	cmd := in.command("serve")
	cmd.Stderr = in.t.Output()
	stdout, err := cmd.StdoutPipe()
	check(in.t, err)
	check(in.t, cmd.Start())
	stop = sync.OnceFunc(func() {
		if cmd.Process.Signal(os.Interrupt) != nil { // Windows has no such signal
			_ = cmd.Process.Kill()
		}
		_, _ = io.Copy(io.Discard, stdout)
		_ = cmd.Wait()
	})
	in.t.Cleanup(stop)
	for lines := bufio.NewScanner(stdout); lines.Scan(); {
		if address, ok := strings.CutPrefix(lines.Text(), "Portal:"); ok {
			site = sitetest.At(in.t, strings.Trim(address, " /"))
			site.Eventually("the server is ready", func() bool {
				return site.Stranger().Get("/healthz").Status == http.StatusOK
			})
			return site, stop
		}
	}
	in.t.Fatal("the server did not start")
	return nil, nil
}

func signIn(site *sitetest.Site, name string) *sitetest.Visitor {
	v := site.Stranger()
	v.Post("/login", "name", name, "password", password, "next", "/help").Want("header", name)
	return v
}

// withStore is for what no command or route reaches.
func (in installation) withStore(use func(*store.Store) error) {
	in.t.Helper()
	s, err := store.Open(in.t.Context(), in.path(dataFolder), store.Options{})
	check(in.t, err)
	check(in.t, cmp.Or(use(s), s.Close()))
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func readFile(t *testing.T, path ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	check(t, err)
	return data
}

func writeFile(t *testing.T, path string, data []byte) {
	t.Helper()
	check(t, os.WriteFile(path, data, 0o644))
}
