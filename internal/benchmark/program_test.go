package benchmark

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"net/http/httptest"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/testenv"
)

func check(b *testing.B, err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

// A program is dottrina as users get it: built without cgo, and run as a process of its own.
type program struct {
	b    *testing.B
	path string
}

func build(b *testing.B) program {
	path, err := testenv.Build(b.TempDir())
	check(b, err)
	return program{b, path}
}

func (p program) command(ctx context.Context, data string, args ...string) *exec.Cmd {
	return exec.CommandContext(ctx, p.path, append([]string{"--data", data}, args...)...)
}

// A cost is what one process took.
type cost struct {
	wall, cpu time.Duration
	memory
}

// measure runs a command that must succeed, and returns its output too.
func measure(b *testing.B, cmd *exec.Cmd) (c cost, output []byte) {
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	started := time.Now()
	check(b, cmd.Start())
	peak := watchMemory(cmd.Process.Pid)
	if err := cmd.Wait(); err != nil {
		b.Fatalf("%s: %v\n%.2000s%s", cmd, err, &stdout, &stderr)
	}
	wall := time.Since(started)
	return cost{wall, cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime(), peak()}, stdout.Bytes()
}

func (p program) timed(data string, args ...string) cost {
	c, _ := measure(p.b, p.command(p.b.Context(), data, args...))
	return c
}

// listen serves a source on loopback.
func listen(b *testing.B, s *source) (url string) {
	server := httptest.NewServer(s)
	b.Cleanup(server.Close)
	return server.URL
}

func harvestArgs(b *testing.B, name string, s *source) []string {
	return []string{"harvest", listen(b, s), "--name", name, "--select", "all", "--no-index", "--json"}
}

// harvest takes all of a source, and leaves the index and the links for later.
func (p program) harvest(data, name string, s *source) cost {
	c, output := measure(p.b, p.command(p.b.Context(), data, harvestArgs(p.b, name, s)...))
	var counts store.Counts
	if json.Unmarshal(output, &counts) != nil || counts.Added != s.records {
		p.b.Fatalf("harvesting %d records: %s", s.records, output)
	}
	return c
}

// memory is the most that a process has held, in megabytes; 0 where the system does not say.
type memory struct {
	// resident includes the pages of mapped files, which the system takes back at need. private does
	// not: it is Go's heap, SQLite's and the stacks.
	resident, private float64
}

var memoryLines = regexp.MustCompile(`(?s)VmHWM:\s*(\d+) kB.*RssAnon:\s*(\d+) kB`)

// watchMemory follows a Linux process. The function that it returns waits for the process to end.
// The peak that Wait reports will not do: it includes the memory of this process, which started it.
func watchMemory(pid int) func() memory {
	var peak memory
	megabytes := func(kB []byte) float64 {
		n, _ := strconv.ParseFloat(string(kB), 64) // digits
		return n * 1024 / 1e6
	}
	var watcher sync.WaitGroup
	watcher.Go(func() {
		for ; ; time.Sleep(50 * time.Millisecond) {
			status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
			m := memoryLines.FindSubmatch(status)
			if m == nil {
				return
			}
			peak = memory{megabytes(m[1]), max(peak.private, megabytes(m[2]))}
		}
	})
	return func() memory { watcher.Wait(); return peak }
}

// A server is "dottrina serve", running.
type server struct {
	url string // with no slash at the end
	// stop ends it as a signal would, and returns what it held and what it logged.
	stop func() (memory, string)
}

func (p program) serve(data string) server {
	ctx, cancel := context.WithCancel(p.b.Context())
	cmd := p.command(ctx, data, "serve", "--listen", "127.0.0.1:0", "--log-level", "warn")
	cmd.Dir = p.b.TempDir()
	testenv.NoLinkCheck(p.b, cmd.Dir)
	var log strings.Builder
	cmd.Stderr, cmd.WaitDelay = &log, time.Minute
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	stdout, err := cmd.StdoutPipe()
	check(p.b, err)
	check(p.b, cmd.Start())
	peak := watchMemory(cmd.Process.Pid)
	stop := sync.OnceValues(func() (memory, string) {
		cancel()
		_ = cmd.Wait() // it reports the end of the context
		return peak(), log.String()
	})
	p.b.Cleanup(func() { stop() })
	line, err := bufio.NewReader(stdout).ReadString('\n')
	check(p.b, err)
	return server{strings.Trim(strings.TrimPrefix(line, "Portal:"), " /\n"), stop}
}

func median(samples []float64) float64 {
	return slices.Sorted(slices.Values(samples))[len(samples)/2]
}

// figures collects a benchmark's measurements, and reports the median of each.
type figures map[string][]float64

func (f figures) add(unit string, value float64) { f[unit] = append(f[unit], value) }

func (f figures) report(b *testing.B) {
	b.ReportMetric(0, "ns/op")
	for unit, samples := range f {
		b.ReportMetric(median(samples), unit)
	}
}
