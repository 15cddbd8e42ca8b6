package journey

import (
	"bufio"
	"io"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/go-rod/rod"

	// The program is built apart, so only this import makes go test's cache notice a changed portal.
	_ "github.com/dottrina/dottrina/internal/server"
	"github.com/dottrina/dottrina/internal/testenv"
)

// patience ends a test that hangs. Nothing is expected to come near it.
const patience = 3 * time.Minute

// A site is a server on loopback, with the browser that reads it.
type site struct {
	address string
	browser *rod.Browser
}

// TestInChromium holds every test that needs a browser, so that all share one browser and one demo.
func TestInChromium(t *testing.T) {
	browser, program := startChromium(t), testenv.Dottrina(t)
	address, password := startDemo(t, program)
	demo := site{address, browser}
	t.Run("journeys", func(t *testing.T) { testJourneys(t, demo) })
	t.Run("pages", func(t *testing.T) { testPages(t, demo, pages) })
	t.Run("new installation", func(t *testing.T) {
		testPages(t, site{serve(t, t.TempDir(), program), browser}, emptyPages)
	})
	t.Run("a library's own site", func(t *testing.T) {
		ready, waiting := openLibrary(t, program)
		t.Run("brand", func(t *testing.T) { testBrand(t, site{ready, browser}) })
		t.Run("ready", func(t *testing.T) { testPages(t, site{ready, browser}, libraryPages) })
		t.Run("waiting", func(t *testing.T) { testPages(t, site{waiting, browser}, waitingPages) })
	})
	t.Run("sources", func(t *testing.T) { testSourcePages(t, site{browser: browser}, program) })
	// These change the demo, and so come after those that only read it.
	t.Run("desk", func(t *testing.T) { testDesk(t, demo, password) })
	t.Run("admin", func(t *testing.T) { testAdmin(t, demo, password) })
	t.Run("dossiers", func(t *testing.T) { testDossiers(t, demo, password) })
	t.Run("indexes", func(t *testing.T) { testIndexes(t, demo, password) })
	t.Run("thesaurus editing", func(t *testing.T) { testThesaurusEditing(t, demo, password) })
	t.Run("checks notice a bad page", func(t *testing.T) { testChecks(t, browser) })
}

func TestMain(m *testing.M) { testenv.Main(m) }

// startDemo returns the demo's address, and the password that it prints.
func startDemo(t *testing.T, program string) (address, password string) {
	t.Helper()
	announced := strings.Fields(start(t, `Admin: +(http://.*password: \S+)`,
		command(t.TempDir(), program, "demo", "--listen", "127.0.0.1:0")))
	address = strings.TrimSuffix(announced[0], "/admin")
	awaitIndex(t, address)
	return address, announced[len(announced)-1]
}

// serve runs the server in a folder, and returns the address of its portal once it can be searched.
func serve(t *testing.T, folder, program string) string {
	t.Helper()
	address := listen(t, folder, program)
	awaitIndex(t, address)
	return address
}

func listen(t *testing.T, folder, program string) string {
	t.Helper()
	testenv.NoLinkCheck(t, folder)
	return start(t, `Portal: +(http://\S+)/`, command(folder, program, "serve", "--listen", "127.0.0.1:0"))
}

func startChromium(t *testing.T) *rod.Browser {
	t.Helper()
	program := testenv.Chromium(t)
	// Not t.TempDir, which fails if one of Chromium's children is still writing as it ends.
	profile, err := os.MkdirTemp("", "dottrina-chromium-") //nolint:usetesting // see above
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(profile) })
	args := []string{
		"--headless", "--no-first-run", "--no-startup-window", "--disable-gpu", "--disable-dev-shm-usage",
		"--user-data-dir=" + profile, "--remote-debugging-port=0", "--accept-lang=it",
		"--disable-smooth-scrolling", "--disable-extensions",
		// Some of Chromium's services call home despite these switches, so no other host may resolve.
		"--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic",
		"--disable-features=AutofillServerCommunication,OptimizationHints",
		"--disable-breakpad", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium does not start as root otherwise
	}
	control := start(t, `listening on (ws://\S+)`, command(t.TempDir(), program, args...))
	browser := rod.New().NoDefaultDevice().ControlURL(control)
	if err := browser.Connect(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = browser.Close() })
	return browser
}

func command(folder, program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...) //nolint:noctx // the context ends before the clean-up needs it to
	cmd.Dir = folder
	for _, variable := range os.Environ() {
		if !strings.HasPrefix(variable, "DOTTRINA_") { // never the developer's own data or settings
			cmd.Env = append(cmd.Env, variable)
		}
	}
	return cmd
}

// start runs a command until the test ends, and returns the address that it announces.
func start(t *testing.T, announcement string, cmd *exec.Cmd) string {
	t.Helper()
	output, err := cmd.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	cmd.Stderr = cmd.Stdout
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	watchdog := time.AfterFunc(patience, func() { _ = cmd.Process.Kill() })
	defer watchdog.Stop()
	t.Cleanup(func() {
		watchdog.Reset(patience)
		defer watchdog.Stop()
		if cmd.Process.Signal(os.Interrupt) != nil {
			_ = cmd.Process.Kill()
		}
		_ = cmd.Wait()
	})

	var said strings.Builder
	pattern := regexp.MustCompile(announcement)
	for lines := bufio.NewScanner(io.TeeReader(output, &said)); lines.Scan(); {
		if match := pattern.FindStringSubmatch(lines.Text()); match != nil {
			go func() { _, _ = io.Copy(io.Discard, output) }()
			return match[1]
		}
	}
	t.Fatalf("%s announced no address:\n%s", cmd.Path, &said)
	return ""
}

func awaitIndex(t *testing.T, address string) {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, address+"/healthz", nil)
	if err != nil {
		t.Fatal(err)
	}
	eventually(t, "the index is ready", func() bool {
		response, err := http.DefaultClient.Do(request)
		if err != nil {
			t.Fatal(err)
		}
		_ = response.Body.Close()
		return response.StatusCode == http.StatusOK
	})
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}
