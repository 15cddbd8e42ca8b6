package pdf

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"sync"
	"time"

	"github.com/klippa-app/go-pdfium"
	"github.com/klippa-app/go-pdfium/webassembly"
	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"
)

const (
	maxMemory    = 256 << 20 // bytes for one file
	maxSandboxes = 2         // files read at once
	wasmPage     = 64 << 10
)

// engine compiles PDFium when the first PDF comes, which takes seconds, and keeps it.
var engine = sync.OnceValues(func() (pdfium.Pool, error) {
	return webassembly.Init(webassembly.Config{
		Context:  experimental.WithCompilationWorkers(context.Background(), runtime.GOMAXPROCS(0)),
		MaxTotal: maxSandboxes,
		FSConfig: wazero.NewFSConfig(), // the default would mount the whole file system
		Stdout:   io.Discard,
		Stderr:   io.Discard,
		RuntimeConfig: wazero.NewRuntimeConfig().
			WithCoreFeatures(api.CoreFeaturesV2 | experimental.CoreFeaturesExceptionHandling).
			WithMemoryLimitPages(maxMemory / wasmPage).
			WithCloseOnContextDone(true),
	})
})

// sandboxed runs work in a PDFium of its own, and stops it when ctx ends or its time is up.
// The wait for a free sandbox does not count as its time.
func sandboxed(ctx context.Context, limit time.Duration, work func(pdfium.Pdfium) error) error {
	pool, err := engine()
	if err != nil {
		return fmt.Errorf("starting the PDF reader: %w", err)
	}
	instance, err := pool.GetInstanceWithContext(ctx)
	if err != nil {
		return fmt.Errorf("starting the PDF reader: %w", err)
	}
	ctx, cancel := context.WithTimeoutCause(ctx, limit, fmt.Errorf("%w (%s)", errTooSlow, limit))
	defer cancel()
	killed := make(chan struct{})
	stop := context.AfterFunc(ctx, func() {
		_ = instance.Kill()
		close(killed)
	})
	err = work(instance)
	if !stop() {
		<-killed
		return context.Cause(ctx)
	}
	// Killing frees the whole sandbox at once, even one that a fault has left in disorder.
	_ = instance.Kill()
	return err
}
