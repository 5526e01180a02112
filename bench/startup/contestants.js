// Each contestant is set up as its documentation shows, with everything that would contact another host switched off.
//
//   only, except  scenarios it takes part in (default: all)
//   playButton  selector that matches, in any shadow root, once its controls exist; baselines have none
//   page()      head, tail: HTML     imports: modules to bundle     vendor: prebuilt files to serve under /vendor/
//               sized: selector given a 16:9 box by the page        player(): the HTML of one player

const script = (name) => `<script src="/vendor/${name}"></script>`;
const style = (name) => `<link rel="stylesheet" href="/vendor/${name}">`;

const video = ({ src, poster, track, start }, srcAttribute = 'src') =>
  `<video ${srcAttribute}="${src}" poster="${poster}" controls playsinline ${start}>${track}</video>`;

const attachHls = (idle) => `const hls = new Hls(${idle ? '{ autoStartLoad: false }' : ''});
  hls.loadSource(video.dataset.src); hls.attachMedia(video);`;

const eachVideo = (code) => `<script>for (const video of document.querySelectorAll('video')) { ${code} }</script>`;

// Without preload="auto", <simple-hls-video> never autoplays.
const videojs10 =
  (hlsTag) =>
  ({ hls, idle }) => {
    const tag = hls ? hlsTag : 'video';
    return {
      imports: [
        '@videojs/html/video/player',
        '@videojs/html/video/skin',
        ...(hls ? [`@videojs/html/media/${tag}`] : []),
      ],
      sized: 'video-skin',
      player: ({ src, poster, track, start }) => `<video-player><video-skin>
      <${tag} src="${src}" playsinline ${start} ${idle ? '' : 'preload="auto"'}>${track}</${tag}>
      <img slot="poster" src="${poster}" alt="">
      </video-skin></video-player>`,
    };
  };

export const contestants = {
  video: {
    page: () => ({ sized: 'video', player: video }),
  },

  'hls.js': {
    except: ['mp4'],
    page: ({ idle }) => ({
      vendor: ['hls.js/dist/hls.min.js'],
      sized: 'video',
      player: (media) => video(media, 'data-src'),
      tail: script('hls.min.js') + eachVideo(attachHls(idle)),
    }),
  },

  'media-chrome': {
    playButton: 'media-play-button:defined',
    page({ hls, dash }) {
      const tag = hls ? 'hls-video' : dash ? 'dash-video' : 'video';
      const controls = [
        'play-button',
        'mute-button',
        'volume-range',
        'time-range',
        'time-display',
        'captions-button',
        'playback-rate-button',
        'pip-button',
        'fullscreen-button',
      ].map((name) => `<media-${name}></media-${name}>`);
      return {
        imports: ['media-chrome', ...(tag === 'video' ? [] : [`${tag}-element`])],
        sized: 'media-controller,[slot=media]',
        player: ({ src, poster, track, start }) => `<media-controller defaultsubtitles>
          <${tag} slot="media" src="${src}" poster="${poster}" playsinline ${start}>${track}</${tag}>
          <media-control-bar>${controls.join('')}</media-control-bar></media-controller>`,
      };
    },
  },

  'mux-player': {
    playButton: 'media-play-button:defined',
    page: () => ({
      // The Cast SDK is requested only if chrome.cast is missing.
      head: '<script>if (window.chrome) chrome.cast = { isAvailable: false }</script>',
      imports: ['@mux/mux-player'],
      sized: 'mux-player',
      player: ({ src, poster, track, start }) =>
        `<mux-player src="${src}" poster="${poster}" disable-tracking disable-cookies ${start}>${track}</mux-player>`,
    }),
  },

  vidstack: {
    playButton: 'media-play-button:defined',
    page: ({ idle }) => ({
      head: `<script>addEventListener('provider-change', ({ detail }) => {
        if (detail?.type === 'hls') detail.library = '/vendor/hls.min.js' }, true)</script>`,
      imports: [
        'vidstack/player/styles/default/theme.css',
        'vidstack/player/styles/default/layouts/video.css',
        'vidstack/player',
        'vidstack/player/layouts/default',
        'vidstack/player/ui',
      ],
      vendor: ['hls.js/dist/hls.min.js'],
      sized: 'media-player',
      // load="play" is its way to say preload="none"; "eager" is its quickest start.
      player: ({
        src,
        poster,
        track,
        start,
      }) => `<media-player src="${src}" playsinline load="${idle ? 'play' : 'eager'}" ${start}>
        <media-provider><media-poster class="vds-poster" src="${poster}"></media-poster>${track}</media-provider>
        <media-video-layout></media-video-layout></media-player>`,
    }),
  },

  videojs8: {
    playButton: '.vjs-play-control',
    page({ hls, dash }) {
      const tag = hls || dash ? 'video-js' : 'video';
      const type = hls ? 'application/x-mpegURL' : dash ? 'application/dash+xml' : 'video/mp4';
      return {
        head: style('video-js.min.css'),
        vendor: ['video.js/dist/video.min.js', 'video.js/dist/video-js.min.css'], // this build includes vtt.js
        sized: '.video-js',
        player: ({
          src,
          poster,
          track,
          start,
        }) => `<${tag} class="video-js vjs-16-9" poster="${poster}" controls playsinline ${start}>
          <source src="${src}" type="${type}">${track}</${tag}>`,
        tail: `${script('video.min.js')}<script>for (const el of document.querySelectorAll('.video-js')) videojs(el)</script>`,
      };
    },
  },

  videojs10: { playButton: 'media-play-button:defined', page: videojs10('hls-video') },

  // Video.js 10 with its own small HLS engine in place of hls.js.
  'videojs10-spf': {
    except: ['mp4', 'ts'],
    playButton: 'media-play-button:defined',
    page: videojs10('simple-hls-video'),
  },

  shaka: {
    playButton: '.shaka-play-button',
    page: ({ idle }) => ({
      head: style('controls.css'),
      vendor: ['shaka-player/dist/shaka-player.ui.js', 'shaka-player/dist/controls.css'],
      patch: (text) => text.replace(/@font-face\{font-family:Roboto[^}]*\}/, ''), // a font on another host
      sized: 'video',
      player: ({ src, poster, captions, start }) =>
        `<div><video data-src="${src}" data-captions="${captions}" poster="${poster}" playsinline ${start}></video></div>`,
      // Shaka ignores preload="none", so idle players do not call load().
      tail: `${script('shaka-player.ui.js')}<script>shaka.polyfill.installAll()</script>${eachVideo(`
        const player = new shaka.Player();
        new shaka.ui.Overlay(player, video.parentNode, video).configure({ castSenderUrl: '' });
        player.attach(video)${
          idle
            ? ''
            : `.then(() => player.load(video.dataset.src))
          .then(() => player.addTextTrackAsync(video.dataset.captions, 'en', 'captions', 'text/vtt'))
          .then((track) => player.selectTextTrack(track))`
        };`)}`,
    }),
  },

  plyr: {
    playButton: '[data-plyr=play]',
    page: ({ hls, idle }) => ({
      head: style('plyr.css'),
      vendor: ['plyr/dist/plyr.min.js', 'plyr/dist/plyr.css', 'plyr/dist/plyr.svg', 'hls.js/dist/hls.min.js'],
      sized: 'video',
      // Plyr throws on a track without a label.
      player: (media) => video(media, hls ? 'data-src' : 'src').replace('<track', '<track label="English"'),
      tail:
        script('plyr.min.js') +
        (hls ? script('hls.min.js') : '') +
        eachVideo(`${hls ? attachHls(idle) : ''}
        new Plyr(video, { iconUrl: '/vendor/plyr.svg', blankVideo: '', autoplay: ${!idle}, muted: ${!idle},
          captions: { active: true, language: 'en', update: true } });`),
    }),
  },
};

/** The product: DIR/dist/cdn/ is served under /cdn/. */
export const product = {
  playButton: 'media-play-button:defined',
  page: () => ({
    head: '<script type="module" src="/cdn/op-player.js"></script>',
    sized: 'op-player',
    player: ({ src, poster, track, start }) =>
      `<op-player id="player" src="${src}" poster="${poster}" controls ${start}>${track}</op-player>`,
  }),
};

/** The product round a `<video>` of the page's own, which the browser starts before any script has come. */
export const productWithVideo = {
  ...product,
  only: ['mp4'],
  page: () => ({
    ...product.page(),
    sized: 'op-player,video',
    player: (media) => `<op-player>${video({ ...media, track: '' })}${media.track}</op-player>`,
  }),
};
