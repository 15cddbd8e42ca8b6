package benchmark

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/dottrina/dottrina/internal/store"
)

var catalogue = sync.OnceValue(NewCatalogue)

// A program is dottrina as users get it: built without cgo, and run as a process of its own.
type program struct {
	b    *testing.B
	path string
}

func build(b *testing.B) program {
	p := program{b, filepath.Join(b.TempDir(), "dottrina")}
	cmd := exec.CommandContext(b.Context(), "go", "build", "-o", p.path, "../../cmd/dottrina")
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0")
	if out, err := cmd.CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, out)
	}
	return p
}

func serveSource(b *testing.B, records int) string {
	server := httptest.NewServer(catalogue().Handler(records))
	b.Cleanup(server.Close)
	return server.URL
}

// A harvest is what one run of "harvest --no-index" cost.
type harvest struct {
	data      string
	wall, cpu time.Duration
	peakMB    float64 // resident; 0 where the system does not say
}

func (p program) harvest(records int) harvest {
	h := harvest{data: p.b.TempDir()}
	cmd := exec.CommandContext(p.b.Context(), p.path,
		"--data", h.data, "harvest", serveSource(p.b, records), "--select", "all", "--no-index", "--json")
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	started := time.Now()
	if err := cmd.Start(); err != nil {
		p.b.Fatal(err)
	}
	var watcher sync.WaitGroup
	watcher.Go(func() { h.peakMB = watchMemory(cmd.Process.Pid) })
	err := cmd.Wait()
	h.wall, h.cpu = time.Since(started), cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime()
	watcher.Wait()
	var counts store.Counts
	if err != nil || json.Unmarshal(stdout.Bytes(), &counts) != nil || counts.Added != records {
		p.b.Fatalf("%v\n%s%s", err, &stdout, &stderr)
	}
	return h
}

var highWaterMark = regexp.MustCompile(`VmHWM:\s*(\d+) kB`)

// watchMemory follows a Linux process until it ends. The peak that Wait reports will not do: it
// includes the memory of this process, which started it.
func watchMemory(pid int) (peakMB float64) {
	for ; ; time.Sleep(50 * time.Millisecond) {
		status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
		m := highWaterMark.FindSubmatch(status)
		if m == nil {
			return peakMB
		}
		kB, _ := strconv.ParseFloat(string(m[1]), 64)
		peakMB = kB * 1024 / 1e6
	}
}

// serve starts the server on a data folder whose index is up to date, and returns its endpoint.
func (p program) serve(data string) string {
	if out, err := exec.CommandContext(p.b.Context(), p.path, "--data", data, "reindex").CombinedOutput(); err != nil {
		p.b.Fatalf("%v\n%s", err, out)
	}
	cmd := exec.CommandContext(p.b.Context(), p.path, "--data", data, "serve", "--listen", "127.0.0.1:0")
	stdout, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		p.b.Fatal(err)
	}
	p.b.Cleanup(func() { _ = cmd.Wait() }) // the end of the context has killed it
	line, err := bufio.NewReader(stdout).ReadString('\n')
	if err != nil {
		p.b.Fatal(err)
	}
	return strings.TrimSpace(strings.TrimPrefix(line, "Portal:")) + "oai"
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
