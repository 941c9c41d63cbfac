#!/usr/bin/env bash
# Times a frame of the tree page at 20,000 nodes, in headless Chromium with no GPU: the whole tree, then zoomed in.
#   bench/page_frames.sh build/kugi
set -euo pipefail
kugi=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

"$kugi" generate maxmin-kp --size 300 --output "$scratch/large.txt"
"$kugi" solve "$scratch/large.txt" --method bb --node-limit 20000 --threads 1 --quiet --tree "$scratch/page.html" > /dev/null
cat >> "$scratch/page.html" << 'END'
<script>
function medianFrame() {
  const times = Array.from({length: 21}, () => {
    const start = performance.now();
    draw();
    canvas.getContext("2d").getImageData(0, 0, 1, 1);  // or the drawing would be put off
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[10].toFixed(0);
}
const whole = medianFrame();
zoom(50);
document.title = `${nodes.length} nodes: ${whole} ms a frame, and ${medianFrame()} ms zoomed in`;
</script>
END
"$(dirname "$0")/../tools/page-title" "$scratch/page.html"
