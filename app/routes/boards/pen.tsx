export { Pen as default } from '#app/features/boards/pen.tsx'
