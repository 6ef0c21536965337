declare const SwaggerUIBundle: (options: object) => unknown

const main = document.querySelector('main')!

SwaggerUIBundle({
  domNode: main,
  url: main.dataset['document'],
  deepLinking: true,
  // Its default is a service on the internet.
  validatorUrl: null,
})
