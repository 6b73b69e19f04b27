export { CommentForm as default } from '#app/features/comments/comment-form.tsx'
