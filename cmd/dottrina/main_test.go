package main

import (
	"bufio"
	"context"
	"encoding/json"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/testenv"
	"github.com/dottrina/dottrina/record"
)

// asProgram makes the test binary act as dottrina, for tests that need a process of its own.
const asProgram = "DOTTRINA_TEST_AS_PROGRAM"

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		main()
	}
	os.Exit(m.Run())
}

// An instance is one installation: a data folder and a settings file.
type instance struct {
	t   testing.TB
	dir string
}

func newInstance(t testing.TB) *instance {
	in := &instance{t, t.TempDir()}
	in.file("dottrina.toml", "")
	return in
}

// file writes a file beside the data folder, and returns its path.
func (in *instance) file(name, content string) string {
	path := filepath.Join(in.dir, name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		in.t.Fatal(err)
	}
	return path
}

func (in *instance) args(args []string) []string {
	return append([]string{
		"--data", filepath.Join(in.dir, "data"), "--config", filepath.Join(in.dir, "dottrina.toml"),
	}, args...)
}

// run runs a command that must end with the given status.
func (in *instance) run(status int, args ...string) (stdout, stderr string) {
	in.t.Helper()
	var out, errs strings.Builder
	if got := run(in.t.Context(), in.args(args), strings.NewReader(""), &out, &errs); got != status {
		in.t.Fatalf("%q: exit status %d, want %d\n%s%s", args, got, status, &out, &errs)
	}
	return out.String(), errs.String()
}

// process returns a command that runs as a process of its own.
func (in *instance) process(args ...string) *exec.Cmd {
	cmd := exec.CommandContext(in.t.Context(), os.Args[0], in.args(args)...)
	cmd.Env = append(os.Environ(), asProgram+"=1")
	return cmd
}

func decode[T any](t testing.TB, data string) (v T) {
	t.Helper()
	if err := json.Unmarshal([]byte(data), &v); err != nil {
		t.Fatalf("%v in %.500s", err, data)
	}
	return v
}

// counts runs a command that changes records, and must succeed.
func (in *instance) counts(args ...string) store.Counts {
	in.t.Helper()
	stdout, _ := in.run(0, append(args, "--json")...)
	return decode[store.Counts](in.t, stdout)
}

func (in *instance) wantCounts(want store.Counts, args ...string) {
	in.t.Helper()
	if got := in.counts(args...); got != want {
		in.t.Fatalf("%q: got %+v, want %+v", args, got, want)
	}
}

func (in *instance) search(query string) search.Results {
	in.t.Helper()
	stdout, _ := in.run(0, "search", "--json", "--", query)
	return decode[search.Results](in.t, stdout)
}

func (in *instance) export() (records []record.Record) {
	in.t.Helper()
	stdout, _ := in.run(0, "export")
	for line := range strings.Lines(stdout) {
		records = append(records, decode[record.Record](in.t, line))
	}
	return records
}

// start runs serve or demo until the test ends, and returns the site once it is healthy.
func (in *instance) start(command string) (site string) {
	in.t.Helper()
	testenv.NoLinkCheck(in.t, in.dir)
	ctx, cancel := context.WithCancel(context.Background())
	stdout, w := io.Pipe()
	var wg sync.WaitGroup
	wg.Go(func() {
		var errs strings.Builder
		status := run(ctx, in.args([]string{command, "--listen", "127.0.0.1:0"}), nil, w, &errs)
		if _ = w.Close(); status != 0 {
			in.t.Errorf("%s: exit status %d\n%s", command, status, &errs)
		}
	})
	in.t.Cleanup(func() { cancel(); wg.Wait() })
	site = readSite(in.t, stdout)
	wg.Go(func() { _, _ = io.Copy(io.Discard, stdout) })
	eventually(in.t, "a healthy server", func() bool {
		status, _ := fetch(in.t, site+"/healthz")
		return status == http.StatusOK
	})
	return site
}

func readSite(t testing.TB, stdout io.Reader) string {
	t.Helper()
	for lines := bufio.NewScanner(stdout); lines.Scan(); {
		if site, ok := strings.CutPrefix(lines.Text(), "Portal:"); ok {
			return strings.Trim(site, " /")
		}
	}
	t.Fatal("the server did not start")
	return ""
}

func fetch(t testing.TB, address string) (status int, body string) {
	t.Helper()
	req, err := http.NewRequestWithContext(t.Context(), http.MethodGet, address, nil)
	if err != nil {
		t.Fatal(err)
	}
	resp, err := http.DefaultClient.Do(req)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = resp.Body.Close() }()
	data, err := io.ReadAll(resp.Body)
	if err != nil {
		t.Fatal(err)
	}
	return resp.StatusCode, string(data)
}

// eventually waits for something that must happen with no further action. Its deadline only ends
// a test that has failed; it measures nothing.
func eventually(t testing.TB, what string, happened func() bool) {
	t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !happened(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("gave up waiting for " + what)
		}
	}
}

func wantText(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%.2000s", part, text)
		}
	}
}
