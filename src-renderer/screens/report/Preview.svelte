<!-- The report's pages, scaled to the width at hand, in a frame where no script can run. -->
<script lang="ts">
  const { html, busy }: { html: string; busy: boolean } = $props();

  const SCROLLBAR_WIDTH = 16;
  const LARGEST_ZOOM = 1.25;

  let page = $state.raw<Document | null>(null);
  let width = $state(0);

  // Swapping the content, rather than loading the frame again, keeps the place that the reader has scrolled to.
  $effect(() => {
    if (!page) return;
    const { head, body } = new DOMParser().parseFromString(html, 'text/html');
    page.head.replaceChildren(...head.querySelectorAll('title, style'));
    page.body.replaceChildren(...body.childNodes);
    page.documentElement.style.scrollbarColor = '#8a94a3 transparent';
  });

  $effect(() => {
    void html;
    if (!page || width === 0) return;
    const zoom = Math.min(LARGEST_ZOOM, (width - SCROLLBAR_WIDTH) / page.body.offsetWidth);
    page.body.style.zoom = zoom.toFixed(3);
  });
</script>

<div bind:clientWidth={width} aria-busy={busy}>
  <iframe
    title="Report preview"
    sandbox="allow-same-origin"
    srcdoc="<!doctype html><html lang='en'></html>"
    onload={(event) => (page = (event.currentTarget as HTMLIFrameElement).contentDocument)}
  ></iframe>
</div>

<style>
  div {
    flex: 1;
    min-height: 0;
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: light-dark(#dfe4eb, #2b3645);
  }
  div:focus-within {
    outline: 2px solid var(--accent);
  }
  iframe {
    display: block;
    width: 100%;
    height: 100%;
    border: 0;
    /* A frame whose scheme differs from its page's gets an opaque backdrop. */
    color-scheme: light;
  }
</style>
